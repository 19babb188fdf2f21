const project = (name, more) => ({
  displayName: name,
  rootDir: __dirname,
  roots: [`<rootDir>/test/${name}`],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.cjs' },
  ...more,
});

module.exports = {
  // Only a hang should reach this.
  testTimeout: 180_000,
  projects: [
    project('unit'),
    project('integration', { testEnvironment: '<rootDir>/test/support/environment.cjs' }),
  ],
};
