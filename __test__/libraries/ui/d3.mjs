import * as d3 from 'd3';

const DEPTHS = [
  { berth: 'North', depth: 4 },
  { berth: 'South', depth: 6 },
  { berth: 'Slip', depth: 1 },
];

export default async function scenario() {
  const x = d3.scaleBand(
    DEPTHS.map(({ berth }) => berth),
    [0, 300],
  );
  const y = d3.scaleLinear([0, 6], [120, 0]);
  const svg = d3.select('body').append('svg').attr('viewBox', [0, 0, 300, 120]);
  svg.append('g').call(d3.axisLeft(y).ticks(3));

  const clicks = [];
  const draw = (data) =>
    svg
      .selectAll('rect')
      .data(data, ({ berth }) => berth)
      .join('rect')
      .attr('x', ({ berth }) => x(berth))
      .classed('deep', ({ depth }) => depth > 3)
      .style('opacity', 0.5)
      .on('click', (_, { berth }) => clicks.push(berth));
  draw(DEPTHS);
  await draw(DEPTHS.slice(1))
    .dispatch('click')
    .transition()
    .duration(1)
    .attr('y', ({ depth }) => y(depth))
    .style('opacity', 1)
    .end();
  const html = svg.node().outerHTML;
  // This is compared only as XML, since jsdom's HTML lacks the `xlink:` that the standard asks for.
  svg.append('use').attr('xlink:href', '#legend');
  return {
    clicks,
    ticks: Array.from(svg.selectAll('.tick text'), ({ textContent }) => textContent),
    html,
    xml: new XMLSerializer().serializeToString(svg.node()),
  };
}
