import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { copyText } from "../ui/clipboard.js";
import { notify } from "../ui/notices.js";
import type { Exported } from "./exported.js";
import { golfAnswerOf, markdownOf, mediaWikiOf } from "./posts.js";
import { snippetOf } from "./snippet.js";

const POSTS = [
  { name: "Golf answer", write: golfAnswerOf },
  { name: "Markdown", write: markdownOf },
  { name: "MediaWiki", write: mediaWikiOf },
];

interface Copy {
  readonly name: string;
  readonly text: string;
  /** The browser would not put it on the clipboard. */
  readonly refused: boolean;
}

/** Shows what was last copied, and selects it if the visitor has to copy it by hand. */
function Copied({ copy }: { copy: Copy }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (!copy.refused) return;
    box.current?.focus();
    box.current?.select();
  }, [copy]);
  return <textarea ref={box} class="snippet" aria-label={copy.name} readOnly rows={6} value={copy.text} />;
}

export function CopyAs({ exported }: { exported: Exported }): JSX.Element {
  const last = useSignal<Copy | undefined>(undefined);
  const copy = async (name: string, text: string): Promise<void> => {
    const refused = !(await copyText(text));
    last.value = { name, text, refused };
    notify(refused ? "The text is selected: copy it from there." : `${name} copied.`);
  };
  return (
    <>
      <div class="share-row">
        <p class="muted short">A post, with a link that runs it.</p>
        {POSTS.map(({ name, write }) => (
          <button
            key={name}
            type="button"
            aria-label={`Copy as ${name}`}
            onClick={() => copy(name, write(exported.post))}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="share-row">
        <p class="muted">A small player for your own page.</p>
        <a href={`embed.html${exported.fragment}`} target="_blank" rel="noopener">
          Preview
        </a>
        <button
          type="button"
          onClick={() => copy("Embed code", snippetOf(exported.drawing(), exported.fragment, exported.title))}
        >
          Copy embed code
        </button>
      </div>
      {last.value && <Copied copy={last.value} />}
    </>
  );
}
