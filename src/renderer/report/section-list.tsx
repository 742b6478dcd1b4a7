import { act } from "../state/notices.ts";
import { useContents } from "../state/session.ts";
import { useAnswer } from "../state/use-answer.ts";
import { Checkbox } from "../ui/fields.tsx";
import { Section } from "../ui/layout.tsx";

export function SectionList() {
  const contents = useContents();
  const { omittedSections } = contents.settings;
  const { value: sections } = useAnswer("report.sections", {}, contents);
  const choose = (name: string, isChosen: boolean) => {
    const others = omittedSections.filter((omitted) => omitted !== name);
    return act("settings.update", { omittedSections: isChosen ? others : [...others, name] });
  };
  return (
    <Section title="Sections">
      {sections
        ?.filter(({ hasContent }) => hasContent)
        .map(({ name, title }) => (
          <Checkbox
            key={name}
            label={title}
            checked={!omittedSections.includes(name)}
            onChange={(checked) => choose(name, checked)}
          />
        ))}
      <p className="hint">
        More appear once the project has structures, profiles, blind tests, survey lines or notes, and once you work
        through Altitude or another method.
      </p>
    </Section>
  );
}
