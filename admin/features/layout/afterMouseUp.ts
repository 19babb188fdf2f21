/**
 * The work that waits for the mouse button to be released. It is missing while the button is up.
 */
let waiting: (() => void)[] | undefined;

function press() {
  waiting ??= [];
}

function release() {
  for (const work of waiting ?? []) setTimeout(work);
  waiting = undefined;
}

/** Starts to follow the mouse button. Calling it again adds nothing. */
export function watchMouseButton() {
  addEventListener('mousedown', press, true);
  for (const type of ['mouseup', 'dragend', 'keydown']) addEventListener(type, release, true);
}

/**
 * Delays work while the button is down. A message that appeared then would move the click's target
 * from under the pointer.
 */
export function afterMouseUp(work: () => void) {
  if (waiting) waiting.push(work);
  else work();
}
