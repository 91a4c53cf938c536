// This is Boost's port of zlib, which is only headers, and so builds for WebAssembly as it is.

#include "cli/links/deflate.hpp"

#include <boost/beast/zlib/deflate_stream.hpp>
#include <boost/beast/zlib/inflate_stream.hpp>

namespace windrose::cli {
namespace {

namespace zlib = boost::beast::zlib;

/// Has `stream` add up to 64 KiB to `output`.
template <typename Stream>
boost::beast::error_code pump(Stream& stream, zlib::z_params& state, zlib::Flush flush, std::string& output) {
  state.avail_out = 1 << 16;
  output.resize(output.size() + state.avail_out);
  state.next_out = &output[output.size() - state.avail_out];
  boost::beast::error_code error;
  stream.write(state, flush, error);
  output.resize(output.size() - state.avail_out);
  return error;
}

}  // namespace

std::string deflate(std::string_view bytes) {
  zlib::deflate_stream stream;
  zlib::z_params state{.next_in = bytes.data(), .avail_in = bytes.size()};
  std::string output;
  while (!pump(stream, state, zlib::Flush::finish, output)) {
  }
  return output;
}

std::optional<std::string> inflate(std::string_view stream, std::size_t limit) {
  zlib::inflate_stream inflater;
  // Unlike zlib, Boost's port will not decode a code until it has the bits for the longest, even at the stream's end.
  constexpr std::size_t kPadding = 4;
  const std::string padded = std::string(stream).append(kPadding, '\0');
  zlib::z_params state{.next_in = padded.data(), .avail_in = padded.size()};
  std::string output;
  boost::beast::error_code error;
  while (!error && output.size() <= limit) error = pump(inflater, state, zlib::Flush::none, output);
  // The low six bits of data_type count the bits that were read ahead. A whole stream leaves just the padding unused.
  const std::size_t unused = state.avail_in + static_cast<std::size_t>(state.data_type & 63) / 8;
  if (error && (error != zlib::error::end_of_stream || unused != kPadding)) return std::nullopt;
  return output;
}

}  // namespace windrose::cli
