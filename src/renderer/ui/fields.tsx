import { type ReactNode, useId, useState } from "react";
import { notify } from "../state/notices.ts";

/** Takes a true minus sign and a decimal comma. NaN for anything else, the empty text included. */
export function parseTyped(text: string): number {
  const plain = text.trim().replace("−", "-").replace(",", ".");
  return plain === "" ? Number.NaN : Number(plain);
}

export function Field({ label, children }: { label: ReactNode; children(id: string): ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}

interface TextFieldProps {
  label: ReactNode;
  value: string;
  placeholder?: string;
  multiline?: boolean;
  /** Called on Enter or on leaving the field. If it fails, the field shows `value` again. */
  onCommit(text: string): unknown;
}

/** Edits one stored value. Typing is not saved key by key, so that a change is one step of undo. */
export function TextField({ label, value, placeholder, multiline, onCommit }: TextFieldProps) {
  const [draft, setDraft] = useState<{ text: string; isSent: boolean } | null>(null);
  const commit = async () => {
    if (!draft || draft.isSent) return;
    const sent = { text: draft.text, isSent: true };
    setDraft(sent);
    if (sent.text !== value) await onCommit(sent.text);
    setDraft((current) => (current === sent ? null : current));
  };
  const common = {
    value: draft?.text ?? value,
    placeholder,
    onChange: (event: { target: { value: string } }) => setDraft({ text: event.target.value, isSent: false }),
    onBlur: commit,
  };
  return (
    <Field label={label}>
      {(id) =>
        multiline ? (
          <textarea id={id} rows={4} {...common} />
        ) : (
          <input id={id} {...common} onKeyDown={(event) => event.key === "Enter" && commit()} />
        )
      }
    </Field>
  );
}

interface NumberFieldProps {
  label: ReactNode;
  value: number | null;
  /** What an empty field means. Without it, the field cannot be left empty. */
  whenEmpty?: string;
  onCommit(value: number): unknown;
  onClear?(): unknown;
}

export function NumberField({ label, value, whenEmpty, onCommit, onClear }: NumberFieldProps) {
  const commit = (text: string) => {
    if (text.trim() === "" && onClear) return onClear();
    const number = parseTyped(text);
    return Number.isFinite(number) ? onCommit(number) : notify("error", `“${text}” is not a number.`);
  };
  const text = value === null ? "" : String(Number(value.toPrecision(10)));
  return <TextField label={label} value={text} placeholder={whenEmpty} onCommit={commit} />;
}

/** An input of a form that is sent as a whole. */
export function DraftField(props: {
  label: ReactNode;
  value: string;
  placeholder?: string;
  onChange(text: string): void;
}) {
  const { label, onChange, ...rest } = props;
  return (
    <Field label={label}>
      {(id) => <input id={id} {...rest} onChange={(event) => onChange(event.target.value)} />}
    </Field>
  );
}

export type Choices<Value> = (readonly [value: Value, label: string])[];

interface SelectProps<Value> {
  value: Value;
  choices: Choices<Value>;
  onChange(value: NoInfer<Value>): unknown;
}

export function Select<const Value>({
  value,
  choices,
  onChange,
  ...rest
}: SelectProps<Value> & { id?: string; "aria-label"?: string }) {
  const chosen = choices.findIndex(([candidate]) => candidate === value);
  return (
    <select {...rest} value={chosen} onChange={(event) => onChange(choices[Number(event.target.value)][0])}>
      {choices.map(([, label], index) => (
        <option key={index} value={index}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<const Value>({ label, ...rest }: SelectProps<Value> & { label: ReactNode }) {
  return <Field label={label}>{(id) => <Select id={id} {...rest} />}</Field>;
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): unknown;
}) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}
