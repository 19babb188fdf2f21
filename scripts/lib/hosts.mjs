export const DEFAULT_HOST = '5.54.0';

const SHORT_NAMES = { 4: '4.26.2', 5: DEFAULT_HOST, latest: '5.61.0' };

/** What `--strapi` names: 4, 5, latest or an exact version. */
export function hostFor(name = DEFAULT_HOST) {
  const version = SHORT_NAMES[name] ?? name;
  if (!/^[45]\.\d+\.\d+$/.test(version)) {
    throw new Error(`--strapi takes 4, 5, latest or a version such as 5.54.0, not "${name}".`);
  }
  const [major, minor] = version.split('.').map(Number);
  return { version, major, needsNode22: major === 5 && minor > 54 };
}

/** The package.json of an app on this host. */
export function manifest({ version, major, needsNode22 }, { plugins = [], extra = {} } = {}) {
  const own = ['users-permissions', ...(major === 4 ? ['i18n'] : [])];
  // Strapi's optional plugins run on a newer core of the same major, and are not always released with it.
  const pluginVersion = needsNode22 ? DEFAULT_HOST : version;
  return {
    name: 'annotations-host',
    version: '0.0.0',
    private: true,
    dependencies: {
      '@strapi/strapi': version,
      ...Object.fromEntries(own.map((name) => [`@strapi/plugin-${name}`, version])),
      ...Object.fromEntries(plugins.map((name) => [`@strapi/plugin-${name}`, pluginVersion])),
      'better-sqlite3': needsNode22 ? '13.2.0' : '12.6.2',
      ...(needsNode22 && { node: '22' }),
      react: '18.3.1',
      'react-dom': '18.3.1',
      'react-router-dom': major === 4 ? '5.3.4' : '^6.30.0',
      'styled-components': major === 4 ? '5.3.3' : '^6.1.0',
      ...extra,
      'strapi-plugin-annotations': 'file:plugin.tgz',
    },
    // A newer webpack fails in Strapi 4's own code, and an older sharp downloads a binary.
    ...(major === 4 && { overrides: { webpack: '5.99.9', sharp: '0.33.5' } }),
    // Strapi knows its own errors only if there is one copy of their classes.
    ...(needsNode22 && { overrides: { '@strapi/utils': version } }),
    strapi: { telemetryDisabled: true },
  };
}

export const testManifest = (host) =>
  manifest(host, { plugins: ['graphql', 'color-picker'], extra: { mysql2: '^3', pg: '^8' } });
