// The computed sentence and the headline numbers.

function headlineIn(parent) {
  const sentence = add(parent, "p", "pike-lead");
  const cards = add(parent, "div", "pike-numbers");
  const ranges = add(parent, "p", "pike-ranges");

  function newCard() {
    const card = add(cards, "div", "pike-number");
    for (const part of ["label", "value", "alarm", "change"]) add(card, "span", `pike-${part}`);
    return card;
  }

  // While a limit is held, nothing below the sentence may move, so a longer sentence gets smaller type.
  function holdHeight(held) {
    if (!held) sentence.style.height = sentence.style.fontSize = "";
    else sentence.style.height ||= `${sentence.offsetHeight}px`;
  }

  function fitSentence() {
    for (let tries = 0; tries < 5 && sentence.scrollHeight > sentence.clientHeight + 4; tries++) {
      sentence.style.fontSize = `${0.94 * parseFloat(getComputedStyle(sentence).fontSize)}px`;
    }
  }

  return {
    // Ranges take too long to follow a drag. They are hidden, and keep their room, while they are out of date.
    showRanges(text, upToDate) {
      set(ranges, { "data-stale-ranges": !upToDate }, text);
    },
    show(frame, held) {
      holdHeight(held);
      const longer = frame.sentence.length > sentence.textContent.length;
      set(sentence, {}, frame.sentence);
      if (held && longer) fitSentence();
      frame.numbers.forEach((number, position) => {
        const card = cards.children[position] ?? newCard();
        const [label, value, alarm, change] = card.children;
        set(card, { title: number.help, "data-alarm": Boolean(number.alarm) });
        set(label, {}, number.label);
        set(value, {}, number.value);
        set(alarm, {}, number.alarm && `⚠ ${number.alarm}`);
        set(change, {}, number.change);
      });
    },
  };
}
