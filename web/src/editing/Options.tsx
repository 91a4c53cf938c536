import type { JSX } from "preact";
import type { Language } from "windrose-lang";
import type { ProgramDocument } from "../document/document.js";
import { isWord, WORD } from "../program/program.js";
import { prefer, preferences } from "../storage/preferences.js";
import { Dialog } from "../ui/Dialog.js";

interface FieldProps {
  readonly doc: ProgramDocument;
  readonly label: string;
  readonly name: "seed" | "maxSteps";
  readonly empty: string;
}

function NumberField({ doc, label, name, empty }: FieldProps): JSX.Element {
  const value = doc.program.value[name];
  const invalid = value !== "" && !isWord(value);
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    doc.change({ [name]: currentTarget.value.trim() });
  };
  return (
    <>
      <label class="field">
        <span>{label}</span>
        <input
          inputMode="numeric"
          placeholder={empty}
          value={value}
          aria-invalid={invalid}
          aria-describedby={`${name}-error`}
          onInput={onInput}
        />
      </label>
      <p id={`${name}-error`} class="error">
        {invalid && `${label} must be ${WORD}.`}
      </p>
    </>
  );
}

function Choice({ label, name }: { label: string; name: "modeless" | "realArrows" | "liveRun" }): JSX.Element {
  return (
    <label class="choice">
      <input
        type="checkbox"
        checked={preferences.value[name]}
        onChange={(event) => prefer({ [name]: event.currentTarget.checked })}
      />
      {label}
    </label>
  );
}

export function Options({ doc, language: { dialects } }: { doc: ProgramDocument; language: Language }): JSX.Element {
  const dialect = doc.program.value.dialect || dialects[0].id;
  return (
    <Dialog title="Options">
      <h3>This program</h3>
      <NumberField doc={doc} label="Seed" name="seed" empty="random" />
      <NumberField doc={doc} label="Step limit" name="maxSteps" empty="none" />
      {dialects.length > 1 && (
        <fieldset class="field">
          <legend>Dialect</legend>
          <div>
            {dialects.map(({ id, label }) => (
              <label key={id} class="choice">
                <input
                  type="radio"
                  name="dialect"
                  checked={id === dialect}
                  onChange={() => doc.change({ dialect: id })}
                />
                {label}
              </label>
            ))}
          </div>
        </fieldset>
      )}
      <h3>Editor</h3>
      <Choice name="liveRun" label="Run the program as I type" />
      <Choice name="modeless" label="No modes: keys always type" />
      <Choice name="realArrows" label="Turn > < ^ v into real arrows as I type" />
    </Dialog>
  );
}
