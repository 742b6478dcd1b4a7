import type { Choices } from "./fields.tsx";

interface TabsProps<Value> {
  label: string;
  choices: Choices<Value>;
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** The views of one workspace, in a bar across its top. */
export function Tabs<const Value extends string>({ label, choices, value, onChange }: TabsProps<Value>) {
  return (
    <nav className="stepper" aria-label={label}>
      {choices.map(([tab, text]) => (
        <button key={tab} type="button" aria-current={tab === value ? "page" : undefined} onClick={() => onChange(tab)}>
          {text}
        </button>
      ))}
    </nav>
  );
}
