import type { JSX } from "preact";
import { isWord, WORD } from "../program/program.js";
import { prefer, preferences } from "../storage/preferences.js";
import { Dialog } from "../ui/Dialog.js";
import { withdrawAlert } from "../ui/notices.js";
import { configure, dialect, language, settings } from "./workspace.js";

function NumberField({ label, name, empty }: { label: string; name: "seed" | "maxSteps"; empty: string }): JSX.Element {
  const value = settings.value[name];
  const invalid = value !== "" && !isWord(value);
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    configure({ [name]: currentTarget.value.trim() });
    withdrawAlert("options");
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

function Choice({ label, name }: { label: string; name: "modeless" | "realArrows" }): JSX.Element {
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

export function Options(): JSX.Element {
  const { dialects } = language.value;
  return (
    <Dialog title="Options">
      <h3>This program</h3>
      <NumberField label="Seed" name="seed" empty="random" />
      <NumberField label="Step limit" name="maxSteps" empty="none" />
      {dialects.length > 1 && (
        <fieldset class="field">
          <legend>Dialect</legend>
          <div>
            {dialects.map(({ id, label }) => (
              <label key={id} class="choice">
                <input
                  type="radio"
                  name="dialect"
                  checked={id === dialect.value}
                  onChange={() => configure({ dialect: id })}
                />
                {label}
              </label>
            ))}
          </div>
        </fieldset>
      )}
      <h3>Editor</h3>
      <Choice name="modeless" label="No modes: keys always type" />
      <Choice name="realArrows" label="Turn > < ^ v into real arrows as I type" />
    </Dialog>
  );
}
