import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, step } from './run.mjs';

/** The headless shell comes first: it loads Strapi's admin with 40 % less work than the whole browser. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

async function installed() {
  const folders = process.env.PATH.split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const { chromium } = await import('@playwright/test');
  return [process.env.CHROME_PATH ?? '', ...onPath, ...ELSEWHERE, chromium.executablePath()].find(
    existsSync,
  );
}

async function fromDebian() {
  const apt = (...args) =>
    process.getuid?.() === 0
      ? run('apt-get', args, { quiet: true, env: { DEBIAN_FRONTEND: 'noninteractive' } })
      : run('sudo', ['apt-get', ...args]);
  await apt('update');
  await apt('install', '-y', 'chromium');
}

/** The path of Chrome or Chromium, which is installed if there is none. */
export async function findBrowser() {
  if (!(await installed())) {
    await step('Installing Chromium', () =>
      run('npx', ['playwright', 'install', 'chromium', '--no-shell'], { quiet: true }).catch(
        fromDebian,
      ),
    );
  }
  const path = await installed();
  if (!path)
    throw new Error('No browser was found. Install Chrome or Chromium, or set CHROME_PATH.');
  return path;
}
