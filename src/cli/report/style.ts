const THEME = `
:root {
  color-scheme: light;
  --page: #f6f7f9; --card: #fff; --sunk: #f1f3f6; --line: #dde1e7; --ink: #1b212b; --soft: #5b6675; --faint: #8a94a3;
  --link: #1f5fcc; --bad: #c92a3a; --warn: #a85d00; --on-colour: #fff;
  --c0: #2563d6; --c1: #0b7f6c; --c2: #8348cf; --c3: #a86400; --c4: #bb3a86; --c5: #55780f;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark;
    --page: #11151b; --card: #1a2029; --sunk: #141920; --line: #303946; --ink: #e4e8ee; --soft: #a0abba; --faint: #737f90;
    --link: #82b1ff; --bad: #ff7d88; --warn: #f0b35b; --on-colour: #11151b;
    --c0: #7eaaff; --c1: #4fd0b6; --c2: #bf9bf7; --c3: #f0b35b; --c4: #f28fc6; --c5: #a7cf5c;
  }
}
.role-0, .I { --hue: var(--c0); } .role-1, .S { --hue: var(--c1); } .role-2, .D { --hue: var(--c2); }
.role-3, .O { --hue: var(--c3); } .role-4, .L { --hue: var(--c4); } .role-5 { --hue: var(--c5); }
`;

const FRAME = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 1320px; margin: 0 auto; padding: 24px 24px 64px; background: var(--page); color: var(--ink);
  font: 14px/1.5 system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif; }
header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 14px; margin-bottom: 16px; }
header p { margin: 0; color: var(--soft); }
nav { display: flex; gap: 18px; margin-left: auto; }
h1 { margin: 0; font-size: 24px; overflow-wrap: anywhere; }
h2 { margin: 26px 0 10px; font-size: 18px; }
h3 { display: flex; align-items: center; gap: 10px; margin: 22px 0 10px; font-size: 15px; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
code, pre, .path { font: 12.5px/1.6 var(--mono); overflow-wrap: anywhere; }
.quiet, .about { color: var(--soft); }
.scroll { overflow-x: auto; }
.card { margin-bottom: 10px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.notice { margin-bottom: 10px; padding: 2px 14px; border-left: 3px solid var(--warn); border-radius: 4px;
  background: color-mix(in srgb, var(--warn) 10%, var(--card)); }
.notice pre { white-space: pre-wrap; }
.letter { display: inline-grid; place-items: center; width: 28px; height: 28px; border-radius: 7px; font-weight: 700;
  background: var(--hue); color: var(--on-colour); }
.scores { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 10px; }
.score { display: grid; grid-template-columns: auto 1fr; align-items: center; gap: 4px 10px; margin: 0;
  padding: 12px 14px; color: inherit; }
.score:hover { border-color: var(--faint); text-decoration: none; }
.score strong { font-size: 24px; line-height: 1; }
.score em { color: var(--soft); font-style: normal; }
.score .name { grid-column: 1 / -1; color: var(--soft); }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(560px, 100%), 1fr)); gap: 0 20px; }
.pictures > * { min-width: 0; }
.pictures:has(.interface + .interface, th:nth-child(10)) { grid-template-columns: 100%; }
summary { display: flex; align-items: baseline; gap: 10px; padding: 9px 14px; cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary::before { content: ''; flex: none; border: 4px solid transparent; border-left: 6px solid var(--faint);
  border-right: 0; }
[open] > summary::before { rotate: 90deg; }
summary code { font-size: 13.5px; font-weight: 700; }
summary .about { flex: 1; font-size: 13px; }
.card > :is(p, ul), .breach ul { margin: 0; padding: 0 14px 10px 30px; list-style: none; }
.card > details:not(:first-child) { border-top: 1px solid var(--line); }
.count, .tag { padding: 1px 8px; border-radius: 10px; background: var(--sunk); color: var(--soft); font-size: 12px;
  white-space: nowrap; }
.count { margin-left: auto; font-weight: 600; }
.count + .count { margin-left: 0; }
.count.bad { background: color-mix(in srgb, var(--bad) 14%, transparent); color: var(--bad); }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 0; color: var(--soft); font-size: 12px; }
.legend span { display: inline-flex; align-items: center; gap: 6px; }
@media (max-width: 640px) { body { padding: 12px; } summary .about { display: none; } nav { margin: 0; } }
`;

const CAUSES = `
h2 .quiet { margin-left: 8px; font-size: 13px; font-weight: 400; }
#first ol { margin: 0; padding: 0 14px 0 40px; }
.cause { padding: 9px 0; }
.cause + .cause { border-top: 1px solid var(--sunk); }
.cause::marker { color: var(--soft); font-weight: 700; }
.cause p { margin: 0 0 2px; overflow-wrap: anywhere; }
.cause a code { margin-right: 10px; font-weight: 700; }
.cause p > code { padding: 0 3px; border-radius: 3px; background: var(--sunk); }
.notice.failure { border-color: var(--bad); background: color-mix(in srgb, var(--bad) 10%, var(--card)); }
`;

const LAYERS = `
figure { margin: 0; padding: 4px 10px 12px; }
figure .legend { justify-content: center; }
.diagram { display: block; max-width: 100%; margin: 0 auto; text-anchor: middle; }
.diagram a:hover { text-decoration: none; }
.box rect { fill: var(--sunk); stroke: var(--line); }
.box[data-layer='domain'] rect { fill: color-mix(in srgb, var(--c0) 18%, var(--card)); stroke: var(--c0); }
.box[data-layer='application'] rect { fill: color-mix(in srgb, var(--c0) 8%, var(--card)); stroke: var(--c0); }
.box:is(.empty, [data-layer='no layer'], [data-layer='I/O packages']) rect { fill: none; stroke: var(--faint);
  stroke-dasharray: 4 4; }
.box .name { fill: var(--ink); font-size: 15px; font-weight: 600; }
.box .caption, .box.empty .name { fill: var(--soft); }
.box .caption { font-size: 12px; }
.allowed { color: var(--faint); }
.broken { color: var(--bad); }
.arrow path { fill: none; stroke: currentColor; stroke-width: 1.3; }
.arrow polygon { fill: currentColor; }
.arrow rect { fill: var(--card); stroke: currentColor; }
.arrow text { fill: var(--soft); font-size: 11px; font-weight: 600; }
.arrow.allowed:hover { color: var(--link); }
.arrow:is(.broken, :hover) path { stroke-width: 2.2; }
.arrow.broken rect { fill: currentColor; }
.arrow.broken text { fill: var(--on-colour); }
.line { width: 22px; border-top: 2px solid; }
.breach ul { max-height: 340px; overflow-y: auto; }
.breach .path { margin-left: 6px; color: var(--soft); }
.areas { margin: 0 14px 12px 30px; border-collapse: collapse; }
.areas :is(th, td) { padding: 2px 16px 2px 0; text-align: left; vertical-align: baseline; }
.areas td:last-child { color: var(--soft); }
`;

const GRIDS = `
.interface .scroll { margin: 0 14px 12px; }
.grid { border-spacing: 0; }
.grid :is(th, td) { padding: 0; font-weight: 400; }
.grid .first { border-left: 1px solid var(--faint); }
.grid .side { padding: 0 8px 4px; color: var(--soft); font-size: 11px; font-weight: 600; text-align: left; }
.grid [scope='col'] { padding-bottom: 6px; color: var(--hue, var(--ink)); vertical-align: bottom; }
.grid [scope='col'] span { display: block; margin: auto; writing-mode: vertical-rl;
  rotate: 180deg; font: 12px/22px var(--mono); white-space: nowrap; }
.grid small { display: block; margin-top: 4px; font-size: 10px; font-weight: 700; line-height: 1; }
.grid [scope='row'] { position: sticky; left: 0; max-width: 300px; padding: 0 12px 0 8px; overflow: hidden;
  border-left: 3px solid var(--hue, var(--line)); background: var(--card); font: 12.5px/22px var(--mono);
  text-align: left; text-overflow: ellipsis; white-space: nowrap; }
.grid .band { padding-right: 8px; color: var(--hue, var(--soft)); font-size: 11px; font-weight: 600; text-align: right;
  white-space: nowrap; }
.grid tbody td { min-width: 26px; border-right: 1px solid var(--sunk); line-height: 0; text-align: center; }
.grid tbody tr:first-child > * { border-top: 1px solid var(--line); }
.grid tbody tr:hover :is(td, [scope='row']) { background: var(--sunk); }
.grid tbody tr td.block { border-right-color: transparent; background: color-mix(in srgb, var(--hue) 14%, var(--card)); }
.calls, .implements, .inherits, .stub, .throws { display: inline-block; width: 11px; height: 11px; }
.calls { border-radius: 50%; background: var(--hue, var(--soft)); }
.implements { border-radius: 2px; background: var(--faint); }
.inherits { border: 1.5px solid var(--faint); border-radius: 2px; }
.stub, .throws { width: 16px; height: 16px; border-radius: 3px; color: var(--on-colour);
  font: 700 13px/16px system-ui, sans-serif; text-align: center; }
.stub { background: var(--bad); } .stub::before { content: '×'; }
.throws { background: var(--warn); } .throws::before { content: '!'; }
`;

const FINDINGS = `
.filter { position: sticky; top: 0; z-index: 1; display: flex; align-items: center; gap: 12px; padding: 8px 0;
  background: var(--page); color: var(--soft); }
.filter input { width: min(420px, 75%); padding: 7px 12px; border: 1px solid var(--line); border-radius: 8px;
  background: var(--card); color: var(--ink); font: inherit; }
#findings :is(.principle, .finding) { scroll-margin-top: 100px; }
h3 .quiet { font-size: 14px; font-weight: 400; }
.file > summary { padding: 6px 14px 6px 30px; }
.finding { margin: 0 14px 14px 46px; }
.finding:target { border-radius: 2px; outline: 2px solid var(--link); outline-offset: 5px; }
.finding p { max-width: 120ch; margin: 0 0 6px; overflow-wrap: anywhere; }
.finding p code { padding: 0 3px; border-radius: 3px; background: var(--sunk); }
.finding pre { margin: 0; padding: 6px 0; overflow-x: auto; border-radius: 6px; background: var(--sunk);
  color: var(--soft); tab-size: 2; }
.finding pre > span { display: block; }
.finding pre > span::before { content: attr(data-line); display: inline-block; width: 6ch; margin-right: 2ch;
  color: var(--faint); text-align: right; }
.finding .hit { color: var(--ink); }
mark { background: color-mix(in srgb, var(--bad) 16%, transparent); color: inherit; box-shadow: 0 2px var(--bad); }
`;

export const STYLE = THEME + FRAME + CAUSES + LAYERS + GRIDS + FINDINGS;
