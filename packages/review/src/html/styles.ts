/** The page is light whatever the reader prefers, as the PDF's paper is. */
export const STYLES: string = `
:root { --line: #dcdfe5; --faint: #596273; --mono: ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace; }
.plain { --ink: #c9cdd6; --tint: transparent; }
.read { --ink: #1b7a45; --tint: #e9f6ee; }
.warning { --ink: #946000; --tint: #fff1c9; }
.unread { --ink: #c4231a; --tint: #ffdedb; }
* { box-sizing: border-box; }
html { scroll-padding-top: 56px; }
body { margin: 0; min-width: 1200px; background: #fff; color: #1a1f29; font: 14px/1.45 system-ui, sans-serif; }
main { max-width: 1700px; margin: 0 auto; padding: 0 16px 40vh; overflow-wrap: anywhere; }
a { color: #1d56c9; text-decoration: none; }
h1 { margin: 20px 0 4px; font-size: 22px; }
h2 { margin: 28px 0 8px; font-size: 17px; }
h3 { margin: 0; padding: 14px 0 6px; color: var(--faint); font-size: 13px; }
p { margin: 4px 0; }
summary, button, .note, [data-note] { cursor: pointer; }
.faint { color: var(--faint); }

header { position: sticky; top: 0; z-index: 2; display: flex; gap: 18px; align-items: center; height: 46px; padding: 0 16px; border-bottom: 1px solid var(--line); background: #fff; white-space: nowrap; }
button { margin-right: 3px; padding: 3px 9px; border: 1px solid var(--ink); border-radius: 5px; background: var(--tint); color: var(--ink); font: inherit; font-weight: 600; }
kbd { padding: 0 4px; border: 1px solid; border-radius: 3px; font-size: 11px; }
output { color: var(--ink); font-variant-numeric: tabular-nums; }
nav { display: flex; flex: 1; align-items: center; height: 24px; }
nav a { flex: 1; height: 14px; background: var(--ink); }
nav .plain { height: 6px; }
nav .warning, nav .unread { min-width: 3px; height: 24px; }
nav .here { z-index: 1; outline: 2px solid #1a1f29; }

#summary { margin-bottom: 20px; }
.list { max-width: 1150px; margin: 10px 0; border-left: 4px solid var(--ink); }
.list > div { max-height: 250px; overflow-y: auto; }
.list summary { color: var(--faint); }
.list h2 { margin: 0; padding: 5px 10px; font-size: 14px; background: var(--tint); color: var(--ink); font-weight: 600; }
.list table { margin: 4px 10px; border-collapse: collapse; }
.list td { padding: 1px 14px 1px 0; vertical-align: top; }
.list td:first-child { white-space: nowrap; }
.fold > summary { margin: 12px 0; padding: 8px 12px; border-radius: 5px; background: #f1f2f5; color: var(--faint); }
.part { content-visibility: auto; contain-intrinsic-size: auto 1100px; }

.note { padding: 0 6px; border-left: 3px solid var(--ink); background: var(--tint); font-size: 12px; line-height: 16px; }
.note.read { display: flex; flex-wrap: wrap; gap: 0 10px; justify-content: space-between; }
.note b, .note code { font: 11.5px/16px var(--mono); }
.note code { color: #0d5c30; font-weight: 700; }
.note strong { color: var(--ink); }
.note:hover, .note:focus, .note.chosen { outline: 2px solid var(--ink); outline-offset: -1px; }
.elsewhere .note { max-width: 800px; margin-bottom: 2px; }
aside { position: fixed; right: 16px; bottom: 16px; z-index: 3; width: 520px; max-height: 32vh; padding: 10px 14px; overflow: auto; border: 1px solid var(--line); border-left: 4px solid var(--ink); border-radius: 5px; background: #fff; box-shadow: 0 4px 18px #0004; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; }

.page { position: relative; margin: 3px; }
.page > * { position: absolute; }
.paper { background: #fff; outline: 1px solid var(--line); }
.page.unread .paper { outline: 3px solid var(--ink); }
canvas { display: block; width: 100%; height: 100%; }
text { font-family: sans-serif; white-space: pre; }
.drawn + svg text { fill: transparent; }
rect { fill: var(--ink); fill-opacity: .13; }
path { fill: none; stroke: var(--ink); stroke-opacity: .35; }
g.unread rect, g.warning rect, g.chosen rect { fill-opacity: .2; stroke: var(--ink); stroke-width: 1.5; }
g.unread path, g.chosen path { stroke-opacity: 1; }
.page .note { left: 828px; right: 0; max-width: 640px; overflow: hidden; }
.page .note.read { white-space: nowrap; }
.page .note b, .page .note code { overflow: hidden; text-overflow: ellipsis; }
.page .note code { flex: none; max-width: 100%; margin-left: auto; }

.row { display: grid; grid-template-columns: 48px minmax(0, 1fr) 430px; gap: 10px; }
.row > i { color: var(--faint); font: 11px/18px var(--mono); text-align: right; user-select: none; }
.row > :nth-child(2) { margin: 0; padding: 0 6px; border-left: 3px solid transparent; background: var(--tint); white-space: pre-wrap; }
.row:not(.plain) > :nth-child(2) { border-left-color: var(--ink); }
.row .note { margin-bottom: 1px; }
.source p { font: 12px/18px var(--mono); }
.rendered .row > p, .rendered .row > h4 { padding-block: 5px; }
.cells { display: flex; border-bottom: 1px solid var(--line); font-size: 11.5px; }
.cells span { min-width: 0; max-height: 10.5em; padding: 2px 3px; overflow-y: auto; border-right: 1px solid var(--line); }
`;
