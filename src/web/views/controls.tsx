// Small parts that many views use.
import { useSignal } from "@preact/signals";
import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { messageOf } from "../../board/errors.js";
import type { Command } from "../app/commands/command.js";
import { dialog } from "../app/dialog.js";
import { attempt } from "../app/notices.js";

interface CommandButtonProps {
  command: Command;
  /** Otherwise only its icon shows. */
  isLabelled?: boolean;
  isPressed?: boolean;
  class?: string;
}

export function CommandButton({ command, isLabelled, isPressed, ...rest }: CommandButtonProps) {
  const { label, icon: Icon, keys, isEnabled, run } = command;
  return (
    <button
      type="button"
      class={`${isLabelled ? "" : "icon"} ${rest.class ?? ""}`}
      title={`${label} (${keys[0]})`}
      aria-label={label}
      aria-pressed={isPressed}
      disabled={isEnabled?.() === false}
      onClick={({ detail, currentTarget }) => {
        // After a click by mouse, Space should run its own command, and not press this again.
        if (detail > 0) currentTarget.blur();
        void attempt(run);
      }}
    >
      {Icon && <Icon />}
      {isLabelled && <span>{label}</span>}
    </button>
  );
}

interface ButtonProps {
  onClick: () => unknown;
  children: ComponentChildren;
  class?: string;
  disabled?: boolean;
  /** For a button that shows no words. */
  label?: string;
  isPressed?: boolean;
}

/** Whatever goes wrong in `onClick` is shown to the user. */
export function Button({ onClick, label, isPressed, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      title={label}
      aria-label={label}
      aria-pressed={isPressed}
      onClick={() => attempt(onClick)}
      {...rest}
    />
  );
}

interface ChoiceProps<Value extends string> {
  legend: string;
  options: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
}

/** Radio buttons, side by side. */
export function Choice<Value extends string>({
  legend,
  options,
  value,
  onChange,
}: ChoiceProps<Value>) {
  return (
    <fieldset class="choice">
      <legend>{legend}</legend>
      {(Object.keys(options) as Value[]).map((option) => (
        <label>
          <input
            type="radio"
            name={legend}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {options[option]}
        </label>
      ))}
    </fieldset>
  );
}

export function closeDialog(): void {
  dialog.value = undefined;
}

/** For a `dialog` element, which is then open for as long as it is drawn. */
export function useModal() {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = element.current;
    shown?.showModal();
    // Closing gives the focus back, which merely removing it would not.
    return () => shown?.close();
  }, []);
  return element;
}

export function Dialog({ title, children }: { title: string; children: ComponentChildren }) {
  const element = useModal();
  return (
    <dialog ref={element} aria-label={title} onCancel={closeDialog}>
      <h2>{title}</h2>
      {children}
      <Button class="icon close" label="Close" onClick={closeDialog}>
        <X />
      </Button>
    </dialog>
  );
}

interface FormProps {
  onSubmit: () => unknown;
  children: ComponentChildren;
  class?: string;
}

/** If `onSubmit` fails, the form says why and keeps what was typed. */
export function Form({ onSubmit, children, ...rest }: FormProps) {
  const failure = useSignal("");
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    failure.value = "";
    try {
      await onSubmit();
    } catch (error) {
      failure.value = messageOf(error);
    }
  }
  return (
    <form onSubmit={submit} onInput={() => (failure.value = "")} {...rest}>
      {children}
      {failure.value && (
        <p class="error" role="alert">
          {failure.value}
        </p>
      )}
    </form>
  );
}
