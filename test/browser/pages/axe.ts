import AxeBuilder from '@axe-core/playwright';

/** axe's findings in the plugin's own elements. */
export async function violations(page, ...selectors) {
  const builder = selectors.reduce(
    (axe, selector) => axe.include(selector),
    new AxeBuilder({ page }).setLegacyMode(),
  );
  return (await builder.analyze()).violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join('\n')}`,
  );
}
