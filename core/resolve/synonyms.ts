/**
 * For each of the plugin's names, what people write who know it from elsewhere. The words are in small
 * letters and have no separators. A name is suggested only where it is valid, and an earlier one wins.
 */
const SYNONYMS: Record<string, string> = {
  $comment: 'comment comments note notes //',

  // Keys
  cascade: 'dependson depends dependent dependency parent filterby filteredby chained',
  parent: 'dependson field source on',
  via: 'through path foreignkey relation',
  assert: 'check condition expr expression rule test must',
  where: 'filter filters filteroptions scope query condition when if',
  when: 'if condition conditions where filter',
  validate: 'validation validations validator validators constraints',
  use: 'validator custom',
  rules: 'validation validations validators constraints checks',
  values: 'options choices enum items allowed allowedvalues oneof',
  allowOther: 'allowcustom creatable freetext',
  widget: 'component input control editor ui renderer render inputtype type',
  label: 'title name displayname caption text header heading template mainfield',
  name: 'title id key',
  value: 'id key code valuecolumn',
  message: 'error errormessage msg label text',
  description: 'help helptext hint tooltip helpertext',
  readOnly: 'disabled locked',
  readOnlyWhen: 'disabledwhen disabledif disablewhen readonlyif lockedwhen',
  visibleWhen: 'showif showwhen visibleif displayif condition conditions when if',
  hidden: 'hide invisible',
  group: 'tab section fieldset panel',
  groups: 'tabs sections fieldsets panels children',
  fields: 'attributes items',
  style: 'type mode',
  order: 'position index weight sortorder',
  span: 'width size cols col colspan',
  totals: 'sum sums aggregate aggregates aggregations summary footer',
  subtotals: 'groupby breakdown breakdowns',
  computed: 'calculated virtual derived formulas',
  expr: 'expression formula value calc',
  fn: 'function aggregate aggregation type op operation',
  field: 'column name attribute',
  columns: 'listfields listcolumns defaultcolumns cols',
  filters: 'facets filterby',
  highlight: 'rowcolor rowcolors rowstyle color colors',
  tone: 'color colour variant severity background style',
  display: 'mainfield displayfield titlefield labelfield',
  sort: 'orderby order sortby',
  deny: 'permissions access restrict roles acl',
  actions: 'permissions operations',
  pattern: 'regex regexp matches match',
  min: 'minimum gte minitems',
  max: 'maximum lte maxitems',
  maximumFractionDigits: 'decimals digits precision',
  file: 'csv path',
  delimiter: 'separator sep',
  encoding: 'charset',

  // Tones, totals, views and actions
  danger: 'red error critical negative',
  warning: 'yellow orange amber warn',
  success: 'green ok positive',
  info: 'blue primary secondary',
  muted: 'grey gray neutral default',
  avg: 'average mean',
  sum: 'total',
  distinct: 'unique countdistinct',
  coalesce: 'ifnull isnull nvl',
  count: 'length len size',
  list: 'table index',
  edit: 'update form',
  details: 'show view read',
  create: 'new add',
  read: 'view find findone see',
  write: 'update edit create',
  update: 'edit write',
  delete: 'remove destroy',
  time: 'date datetime now timestamp',

  // Widgets
  select: 'dropdown combobox',
  radio: 'radios radiogroup radiobuttons',
  currency: 'money',
  percent: 'percentage',
  progress: 'progressbar',
  link: 'url',
  phone: 'tel',

  // Operators
  $eq: '= == === equals equal is',
  $ne: '!= !== <> neq notequals notequal',
  $gt: '> greaterthan after',
  $gte: '>= ge',
  $lt: '< lessthan before',
  $lte: '<= le',
  $notIn: 'nin',
  $null: 'isnull empty isempty',
  $notNull: 'exists isnotnull notempty',
  $containsi: 'like ilike',
  $contains: 'includes',
  $now: 'today date',
};

const NAMES_BY_WORD = new Map<string, string[]>();
for (const [name, words] of Object.entries(SYNONYMS))
  for (const word of words.split(' '))
    NAMES_BY_WORD.set(word, [...(NAMES_BY_WORD.get(word) ?? []), name]);

export const synonymsOf = (word: string) => NAMES_BY_WORD.get(word) ?? [];
