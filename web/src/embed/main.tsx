// The page for an iframe. It imports nothing of the workspace, so it never touches the visitor's storage.
import { render } from "preact";
import { fontsLoaded } from "../grid/theme.js";
import { messageOf } from "../ui/notices.js";
import { Embed, FullPage } from "./Embed.js";
import { Player } from "./player.js";
import "./embed.css";

const root = document.getElementById("player") as HTMLElement;
addEventListener("hashchange", () => location.reload());

try {
  const [player] = await Promise.all([Player.open(location.hash), fontsLoaded()]);
  render(<Embed player={player} />, root);
} catch (error) {
  render(
    <div class="fatal">
      <p role="alert">This link could not be opened: {messageOf(error)}.</p>
      <FullPage fragment="" />
    </div>,
    root,
  );
}
