const brief = (text, length) =>
  JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').slice(0, length);

function printSubtests(subtests, limit) {
  for (const { name, message } of subtests.slice(0, limit)) {
    console.log(`    ${brief(name, 120)}\n      ${brief(message, 200)}`);
  }
  if (subtests.length > limit) console.log(`    and ${subtests.length - limit} more`);
}

export function printFile({ id, passed, total, excused, surprises }, { verbose, expected, limit }) {
  if (surprises.length > 0) {
    console.log(`FAIL ${id}  ${passed}/${total}, ${surprises.length} unexpected`);
    if (verbose) printSubtests(surprises, limit);
  }
  if (expected && excused.length > 0) {
    const reasons = new Set(excused.map(({ reason }) => reason));
    console.log(`expected ${id}  ${passed}/${total}: ${[...reasons].join('; ')}`);
    if (verbose) printSubtests(excused, limit);
  }
}

function totalsRow(label, verdicts) {
  const sum = (count) => verdicts.reduce((total, verdict) => total + count(verdict), 0);
  return [
    label,
    `${sum(({ isPass }) => isPass)}/${verdicts.length}`,
    `${sum(({ passed }) => passed)}/${sum(({ total }) => total)}`,
    String(sum(({ surprises }) => surprises.length > 0)),
  ];
}

export function printTotals(verdicts, { library }) {
  const groups = [...new Set(verdicts.map(({ group }) => group))];
  const inGroup = (name) => verdicts.filter(({ group }) => group === name);
  const rows = [
    [library, 'files passed', 'subtests passed', 'unexpected files'],
    ...groups.map((name) => totalsRow(name, inGroup(name))),
    totalsRow('total', verdicts),
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  console.log();
  for (const [label, ...cells] of rows) {
    const shown = library === 'fleetdom' ? cells : cells.slice(0, -1);
    console.log(label.padEnd(width) + shown.map((cell) => cell.padStart(18)).join(''));
  }
}
