// A click on a download button also sends the notes just typed, and could overtake them.
// Such a click is held back until the server has the notes, and is then made again.

function notesAreOnTheirWay(saved) {
  const box = document.querySelector(".st-key-notes textarea");
  return box !== null && box.value !== saved.replace(/\r\n?/g, "\n");
}

function clickWhenReady(notes, label) {
  const idle = document.querySelector("[data-test-script-state=notRunning]");
  if (!idle || notesAreOnTheirWay(notes.saved)) {
    setTimeout(clickWhenReady, 30, notes, label);
    return;
  }
  const buttons = [...document.querySelectorAll("[data-testid=stDownloadButton] button")];
  buttons.find((button) => button.textContent === label && button.offsetParent)?.click();
}

export default function ({ data }) {
  if (!window.pikelabNotes) {
    const notes = (window.pikelabNotes = {});
    const holdBack = (event) => {
      const button = event.target.closest("[data-testid=stDownloadButton] button");
      if (button && notesAreOnTheirWay(notes.saved)) {
        event.stopPropagation();
        clickWhenReady(notes, button.textContent);
      }
    };
    document.addEventListener("click", holdBack, true);
  }
  window.pikelabNotes.saved = data.notes;
}
