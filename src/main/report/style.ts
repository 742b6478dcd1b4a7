export const STYLE = `
:root { color-scheme: light; print-color-adjust: exact; }
body {
  max-width: 960px; margin: 0 auto; padding: 32px 24px; background: #fff; color: #1c2530;
  font: 14px/1.5 Inter, system-ui, sans-serif;
}
h1 { margin: 0; font-size: 28px; overflow-wrap: anywhere; }
h2 { margin: 36px 0 12px; padding-bottom: 4px; border-bottom: 2px solid #1f6fb2; font-size: 19px; }
h3 { margin: 24px 0 6px; font-size: 15px; }
h2, h3 { break-after: avoid; }
p, ul { margin: 8px 0; }
sub { line-height: 0; }
.quiet, figcaption { color: #566372; }
.contents, figcaption { font-size: 12px; }
.notice { padding: 8px 12px; border-left: 4px solid #c8500f; background: #fdf3ea; }
.note { white-space: pre-wrap; overflow-wrap: anywhere; }
.checksum { font: 10px/1.3 ui-monospace, monospace; overflow-wrap: anywhere; }

table { width: 100%; margin: 10px 0; border-collapse: collapse; font-size: 12px; }
th, td { padding: 3px 8px; border-bottom: 1px solid #e3e7ec; text-align: left; vertical-align: top; }
thead th { border-bottom-color: #6f7b88; vertical-align: bottom; }
.number { font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
thead .number { white-space: normal; }
.dense { font-size: 11px; }
.dense th, .dense td { padding: 1px 5px; white-space: nowrap; }
.dense thead th, .dense td:last-child { white-space: normal; }
.equation { display: flex; justify-content: space-between; margin: 4px 24px; }
.equation > :first-child { font: 16px/1.5 Cambria, Georgia, serif; }

figure { margin: 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; }
.figures { display: grid; grid-template-columns: 1fr 1fr; gap: 20px; margin: 12px 0; }
.figures.three { grid-template-columns: 1fr 1fr 1fr; gap: 8px; }
.figures figcaption { text-align: center; }
.plot-key, .legend ul { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 12px; margin: 0; padding: 0; }
.plot-key li, .legend li { display: flex; align-items: center; gap: 4px; font-size: 11px; }
.legend { font-size: 12px; text-align: center; }
.legend i { width: 10px; height: 10px; }
.legend-ramp { position: relative; width: 70%; height: 9px; margin: 2px auto 18px; }
.legend-ramp span { position: absolute; top: 10px; font-size: 11px; translate: -50%; }

@page { margin: 16mm; }
@media print { body { max-width: none; padding: 0; } tr { break-inside: avoid; } }
`;
