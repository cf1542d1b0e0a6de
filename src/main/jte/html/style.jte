<style>
:root { color-scheme: light; --ink: #1f2328; --soft: #59636e; --line: #d8dee4; --blue: #0b63b6; }
* { box-sizing: border-box; }
body { margin: 0; background: #f4f6f8; color: var(--ink); font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
main { max-width: 1072px; margin: 0 auto; padding: 20px 16px 40px; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 0 0 10px; font-size: 18px; }
p { margin: 8px 0 0; }
a { color: var(--blue); }
header p { margin: 2px 0 0; color: var(--soft); }
section { margin-top: 14px; padding: 18px 24px; background: #fff; border: 1px solid var(--line); border-radius: 8px; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(210px, 1fr)); gap: 14px 28px; }
.cards h2 { margin: 0; color: var(--soft); font-size: 14px; font-weight: 600; }
.cards p { margin: 0; color: var(--soft); font-size: 14px; }
.cards .value { color: var(--ink); font-size: 32px; font-weight: 600; line-height: 1.25; }
.cards > :first-child .value { color: var(--blue); }
p > .note { display: inline-block; margin: 0; }
.cards + * { margin-top: 14px; }
.doubt { color: #8a4600; }
#warnings { background: #fff8e1; border-color: #e0b84c; }
#warnings ul { margin: 0; padding-left: 20px; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); gap: 18px 28px; align-items: start; }
figure { margin: 0; }
figure > div > svg { display: block; max-width: 100%; height: auto; }
figcaption, .note { margin-top: 6px; color: var(--soft); font-size: 13.5px; }
.narrow { display: none; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 14px 4px 0; border-bottom: 1px solid #eaeef2; text-align: left; vertical-align: top; }
th { color: var(--soft); font-weight: 600; white-space: nowrap; }
.numbers td { white-space: nowrap; }
.numbers :is(td, th):not(:first-child), .number { text-align: right; white-space: nowrap; }
dl { margin: 0; columns: 2 420px; column-gap: 28px; font-size: 14px; }
dl > div { display: grid; grid-template-columns: 36% 1fr; gap: 14px; padding: 4px 0; border-bottom: 1px solid #eaeef2; break-inside: avoid; }
dt { color: var(--soft); }
dd { margin: 0; }
dd > .note { display: block; margin: 0; font-size: 12.5px; }
dl + details { margin-top: 10px; }
.times td:last-child { width: 50%; vertical-align: middle; }
.times td { white-space: nowrap; }
.bar { height: 10px; min-width: 1px; background: var(--blue); border-radius: 2px; }
summary { cursor: pointer; color: var(--blue); }
.state { padding: 1px 9px; border-radius: 10px; background: #eaeef2; font-size: 13px; white-space: nowrap; }
.done { background: #d7f5dd; color: #0f5323; }
.running { background: #dbecff; color: #0a4a8a; }
.failed { background: #ffe0dd; color: #94101c; }
.jobs th { white-space: normal; overflow-wrap: normal; }
.jobs td { padding-block: 7px; }
.jobs td:first-child { min-width: 7em; font-weight: 600; }
.jobs td:last-child { width: 24%; color: var(--soft); }
.jobs td[data-name] { white-space: nowrap; }
.jobs ul { margin: 4px 0; padding-left: 1.2em; }
@media (max-width: 560px) {
  main { padding: 12px 8px 24px; }
  h1 { font-size: 21px; }
  section { padding: 12px; }
  .wide { display: none; }
  .narrow { display: block; }
}
@media (max-width: 1060px) {
  .jobs tr { display: flex; flex-wrap: wrap; gap: 0 14px; padding: 8px 0; border-bottom: 1px solid #eaeef2; }
  .jobs tr:first-child, .jobs td:empty { display: none; }
  .jobs td { padding: 1px 0; border: 0; }
  .jobs td:first-child, .jobs td:last-child { width: 100%; }
  .jobs td[data-name]::before { content: attr(data-name) " "; color: var(--soft); }
}
@media (min-width: 561px) and (max-width: 760px) {
  .full .wide { display: none; }
  .full .narrow { display: block; }
  .full .narrow > svg { width: 480px; }
}
@media print { body { background: #fff; } figure, tr { break-inside: avoid; } }
</style>
