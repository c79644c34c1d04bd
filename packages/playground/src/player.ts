const chunkSize = 6
/** In milliseconds. */
const pause = 30

/** While the switch is on, this asks for ever more of the text. It goes off by itself at the end. */
export function createPlayer(
  toggle: HTMLInputElement,
  sizeOf: () => number,
  play: (length?: number) => void
): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined

  function stop(): void {
    clearTimeout(timer)
    toggle.checked = false
  }

  function step(length: number): void {
    const goesOn = toggle.checked && length < sizeOf()
    if (goesOn) timer = setTimeout(step, pause, length + chunkSize)
    else stop()
    play(goesOn ? length : undefined)
  }

  toggle.onchange = () => step(0)
  return stop
}
