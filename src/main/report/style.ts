const FOOTER_TEXT = "font: 8pt Inter, system-ui, sans-serif; color: #566372;";

export const STYLE = `
:root { color-scheme: light; print-color-adjust: exact; }
body {
  max-width: 960px; margin: 0 auto; padding: 32px 24px; background: #fff; color: #1c2530;
  font: 14px/1.5 Inter, system-ui, sans-serif; text-rendering: geometricPrecision;
}
h1 { margin: 0; font-size: 28px; line-height: 1.25; }
h1, h3, p, li, td, figcaption, .legend { overflow-wrap: anywhere; }
h1, h3, td, td div, .note, .plot-key li, .legend li, svg text { unicode-bidi: plaintext; }
h2 { margin: 36px 0 12px; padding-bottom: 4px; border-bottom: 2px solid #1f6fb2; font-size: 19px; }
h3 { margin: 24px 0 6px; font-size: 15px; }
h2, h3 { break-after: avoid; }
p, ul { margin: 8px 0; }
sub { line-height: 0; }
.quiet, figcaption { color: #566372; }
figcaption { font-size: 12px; text-align: center; }
nav { margin-top: 20px; }
nav ol { margin: 6px 0; padding-left: 2em; columns: 2; column-gap: 6em; }
nav a { display: flex; justify-content: space-between; color: inherit; text-decoration: none; }
nav a:hover { text-decoration: underline; }
.references { padding-left: 2em; list-style: none; text-indent: -2em; }
.references li { margin: 4px 0; }
.notice { padding: 8px 12px; border-left: 4px solid #c8500f; background: #fdf3ea; }
.note { white-space: pre-wrap; }
.checksum { display: block; width: 32.5ch; font: 11px/1.5 ui-monospace, monospace; }

table { width: 100%; margin: 10px 0; border-collapse: collapse; font-size: 12px; }
th, td { padding: 3px 8px; border-bottom: 1px solid #e3e7ec; text-align: left; vertical-align: top; }
td { white-space: nowrap; }
td.prose { min-width: 10em; white-space: normal; }
thead th { border-bottom-color: #6f7b88; vertical-align: bottom; }
.number { font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
thead .number { white-space: normal; }
.dense { font-size: 11px; }
.dense th, .dense td { padding: 1px 5px; }
.dense td.prose { min-width: 13em; }
.equation { display: flex; justify-content: space-between; margin: 4px 24px; }
.equation > :first-child { font: 16px/1.5 Cambria, Georgia, serif; }

body { counter-reset: figure; }
figure { margin: 0; break-inside: avoid; counter-increment: figure; }
figcaption::before, .legend strong::before { content: "Figure " counter(figure) ". "; font-weight: 600; }
.legend strong { font-weight: 400; color: #566372; }
figure > svg { display: block; width: 100%; }
.figures { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 20px; margin: 12px 0; }
.figures table { margin: 0; }
.figures.three { grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 8px; }
figure.alone { width: 55%; margin: 12px auto; }
.map-label { font-size: 12px; font-weight: 600; text-anchor: middle; paint-order: stroke; stroke: #fff; stroke-width: 2px; }
.plot-key, .legend ul { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 12px; margin: 0; padding: 0; }
.plot-key li, .legend li { display: flex; align-items: center; gap: 4px; font-size: 11px; }
.legend { font-size: 12px; text-align: center; }
.legend i { width: 10px; height: 10px; }
.legend-ramp { position: relative; width: 70%; height: 9px; margin: 2px auto 18px; }
.legend-ramp span { position: absolute; top: 10px; font-size: 11px; white-space: nowrap; translate: -50%; }

@page {
  size: A4; margin: 18mm 16mm 20mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); ${FOOTER_TEXT} }
}
@media print {
  body { max-width: none; padding: 0; zoom: 0.8; }
  tr, thead, table:not(:has(tr:nth-child(13))), li, p:not(.note), .figures.three { break-inside: avoid; }
  tbody tr:first-child:not(:only-child), h2 + ul > li:first-child:not(:only-child),
  p:has(+ .equation), h2 + p:has(+ .figures, + div), .equation:has(+ .figures), h3 + p:not(:last-child) { break-after: avoid; }
  tbody tr:last-child:not(:only-child), table + p.quiet, .figures + .plot-key { break-before: avoid; }
}
`;

/** So that no page can be passed on without the warning. */
export const SIMULATED_STYLE = `@page { @bottom-left { content: "Simulated data"; ${FOOTER_TEXT} } }`;
