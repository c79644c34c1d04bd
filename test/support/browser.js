import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {chromium} from 'playwright-core'

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((it) => join(folder, it))
  )
  .find((path) => existsSync(path))

/** `skip` is the test's own, and ends it where there is no browser. */
export function launchBrowser(skip) {
  if (!executablePath && process.env.CI) throw new Error('CI needs Chromium on the PATH')
  if (!executablePath)
    console.warn('There is no Chromium on the PATH, so a test in a browser is skipped.')
  skip(!executablePath, 'no Chromium')
  return chromium.launch({executablePath})
}
