import { renderToStaticMarkup } from "react-dom/server";
import { describeBlockSize, describeRegion } from "../../shared/domain/blocks.ts";
import { SECTION_ANCHOR } from "../../shared/domain/report.ts";
import { type ReportBasis, withBlocks } from "./input.ts";
import { MapLayers } from "./map-drawing.tsx";
import { hasContent, SECTIONS, type Section } from "./registry.tsx";
import { SIMULATED_STYLE, STYLE } from "./style.ts";

/** Nothing runs and nothing is fetched, whatever a project's text may hold. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** One of these in a name would turn round the figures that follow it, so it is shown as a mark instead. */
const DIRECTION_OVERRIDES = /[\u202d\u202e]/g;

/** One self-contained page. It holds no date or path, so the same project always gives the same bytes. */
export function renderReport(input: ReportBasis): string {
  const head = renderToStaticMarkup(<Head {...input} />);
  const body = renderToStaticMarkup(<Report {...input} />);
  const blocks = withBlocks(input);
  const layers = blocks ? renderToStaticMarkup(<MapLayers input={blocks} markup={body} />) : "";
  const page = `<!doctype html>\n<html lang="en">${head}<body>${layers}${body}</body></html>\n`;
  return page.replace(DIRECTION_OVERRIDES, "\ufffd");
}

function Head({ contents: { settings } }: ReportBasis) {
  return (
    <head>
      <meta charSet="utf-8" />
      <meta httpEquiv="Content-Security-Policy" content={POLICY} />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{settings.title}</title>
      <style>{settings.simulated ? STYLE + SIMULATED_STYLE : STYLE}</style>
    </head>
  );
}

function Report(input: ReportBasis) {
  const { settings } = input.contents;
  const sections = SECTIONS.filter(({ name }) => input.sections.includes(name));
  const blocks = withBlocks(input);
  const leftOut = SECTIONS.filter((section) => hasContent(section, input) && !sections.includes(section));
  return (
    <main>
      <header>
        <h1>{settings.title}</h1>
        <p className="quiet">
          {blocks &&
            `Mean gravity anomalies of ${describeBlockSize(blocks.result.size)} blocks, ${describeRegion(blocks.result.region)}. `}
          Made with Isogal.
        </p>
        {settings.simulated && <p className="notice">These data are simulated. They describe no real gravity field.</p>}
      </header>
      <Contents sections={sections} leftOut={leftOut} />
      {sections.map(({ name, title, body, plainBody }, index) => (
        <section key={name}>
          <h2 id={SECTION_ANCHOR + name}>{`${index + 1} ${title}`}</h2>
          {plainBody ? plainBody(input) : blocks && body?.(blocks)}
        </section>
      ))}
    </main>
  );
}

/** A reviewer is told what has been left out. */
function Contents({ sections, leftOut }: { sections: Section[]; leftOut: Section[] }) {
  return (
    <nav aria-label="Contents">
      <strong>Contents</strong>
      <ol>
        {sections.map(({ name, title }) => (
          <li key={name}>
            <a href={`#${SECTION_ANCHOR}${name}`}>{title}</a>
          </li>
        ))}
      </ol>
      {leftOut.length > 0 && <p className="quiet">Left out: {leftOut.map(({ title }) => title).join("; ")}.</p>}
    </nav>
  );
}
