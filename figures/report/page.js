const marks = [...document.querySelectorAll("#target svg [class]")];
const buttons = [...document.querySelectorAll("button[data-key]")];

function light(button) {
  const key = button?.dataset.key;
  for (const mark of marks) mark.classList.toggle("lit", mark.classList.contains(key));
  for (const other of buttons) other.classList.toggle("lit", other === button);
}

// When the pointer leaves, the light goes back to whichever button has the keyboard.
const restore = () => light(buttons.find((button) => button === document.activeElement));

for (const button of buttons) {
  for (const event of ["pointerenter", "focus"]) button.addEventListener(event, () => light(button));
  for (const event of ["pointerleave", "blur"]) button.addEventListener(event, restore);
}

const hint = document.getElementById("hint");
if (hint) hint.hidden = marks.length === 0;
