import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {chromium} from 'playwright-core'
import {afterAll, onTestFinished} from 'vitest'

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((it) => join(folder, it))
  )
  .find((path) => existsSync(path))

let launched
afterAll(async () => (await launched)?.close())

/** A page that is open until the test ends. `skip` is the test's own, and ends it where there is no browser. */
export async function openPage(skip, options) {
  if (!executablePath && process.env.CI) throw new Error('CI needs Chromium on the PATH')
  if (!executablePath)
    console.warn('There is no Chromium on the PATH, so a test in a browser is skipped.')
  skip(!executablePath, 'no Chromium')
  launched ??= chromium.launch({executablePath})
  const context = await (await launched).newContext(options)
  onTestFinished(() => context.close())
  return context.newPage()
}
