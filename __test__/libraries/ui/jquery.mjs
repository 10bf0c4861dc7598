import $ from 'jquery';

const PAGE = `<style>.closed { display: none } .wide { width: 120px; padding: 4px }</style>
  <form><input name=boat><select name=berth><option>a<option>b</select>
    <input type=checkbox name=extras value=water><input type=checkbox name=extras value=fuel>
    <button>Book</button></form>
  <ul><li data-depth=3 data-tags='["quay"]'>Ferry<li class=closed>Basin<li class=wide>Slip</ul>`;

export default async function scenario() {
  await new Promise((resolve) => $(resolve));
  $('body').html(PAGE);
  const events = [];
  let submitted;
  $(document)
    .on('click focusin focusout', 'input, li', ({ type, target }) => {
      events.push(`${type} ${target.name ?? target.textContent}`);
    })
    .on('submit', 'form', function (event) {
      event.preventDefault();
      submitted = $(this).serialize();
    });
  $('[name=boat]').trigger('focus').val('Tern');
  const focused = $(':focus').attr('name');
  $('select').val('b').trigger('focus');
  $(':checkbox').first().trigger('click');
  $('li:contains(Ferry)').trigger('click');
  $('button')[0].click();
  $(document).off();

  const displays = () => $.map($('li'), (item) => $(item).css('display'));
  const before = displays();
  $('.closed').show();
  await $('li').first().fadeOut(1).promise();
  await $('.wide').animate({ marginLeft: 10 }, 1).promise();
  $('li').last().clone().wrapInner('<b>').toggleClass('wide new').appendTo('ul');
  return {
    submitted,
    focused,
    events,
    displays: [before, displays()],
    data: $('li').data(),
    box: [$('.wide').width(), $('.wide').outerWidth(), $('.wide').offset(), $(window).scrollTop()],
    xml: $($.parseXML('<tides><high at="6"/></tides>')).find('high').attr('at'),
    html: $('ul').html(),
  };
}
