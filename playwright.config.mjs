import { defineConfig } from '@playwright/test';

// `npm test` prepares the app and sets these.
const {
  TEST_APP,
  TEST_NODE,
  CHROME_PATH,
  BROWSER_PORT = '14337',
  BROWSER_WORKERS = '2',
  STRAPI_COMMAND = 'start',
} = process.env;
const baseURL = `http://127.0.0.1:${BROWSER_PORT}`;

export default defineConfig({
  testDir: 'test/browser',
  // Only a hang should reach these.
  timeout: 180_000,
  // In development, the admin is bundled when it is first opened.
  expect: { timeout: STRAPI_COMMAND === 'start' ? 30_000 : 150_000 },
  workers: Number(BROWSER_WORKERS),
  outputDir: `test-results/${BROWSER_PORT}`,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Northwind's figures are checked before other tests add orders and products.
  projects: process.env.NORTHWIND_DIR
    ? [
        { name: 'northwind', testMatch: 'northwind.spec.ts' },
        { testIgnore: 'northwind.spec.ts', dependencies: ['northwind'] },
      ]
    : undefined,
  use: {
    baseURL,
    // Storage and routes are reset for each test, but the admin's scripts stay compiled.
    reuseContext: true,
    viewport: { width: 1440, height: 900 },
    timezoneId: 'Europe/Paris',
    // A click on something that is still sliding into view can miss it.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: CHROME_PATH,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        // The admin asks the internet for news and releases.
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    },
  },
  webServer: {
    command: `"${TEST_NODE}" node_modules/@strapi/strapi/bin/strapi.js ${STRAPI_COMMAND}`,
    cwd: TEST_APP,
    env: { PORT: BROWSER_PORT },
    url: `${baseURL}/_health`,
    timeout: 180_000,
    reuseExistingServer: Boolean(process.env.REUSE_SERVER),
  },
});
