/** Where the site's source is published, or "" if whoever built it has not said. */
export function repositoryUrl(): string {
  const url = process.env.WINDROSE_REPOSITORY_URL ?? "";
  if (url !== "" && !URL.canParse(url)) throw new Error(`WINDROSE_REPOSITORY_URL: '${url}' is not a URL`);
  return url;
}
