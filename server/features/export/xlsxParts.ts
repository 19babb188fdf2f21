import type { Tone } from '../../../core/schema/basics';

/** The parts of a workbook with one sheet, but for that sheet's rows. */

export const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = 'http://schemas.openxmlformats.org';
export const MAIN = `xmlns="${OFFICE}/spreadsheetml/2006/main"`;
const TYPE = 'application/vnd.openxmlformats';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold most control characters, so a spreadsheet writes them, and whatever looks like that, as `_x0000_`. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi;

export const escapeXml = (text: string) =>
  text.replace(
    UNSAFE,
    (found) =>
      ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

const relationships = (targets: Record<string, string>) => {
  const each = Object.entries(targets).map(
    ([type, target]) =>
      `<Relationship Id="${type}" Type="${OFFICE}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
  );
  return `${HEAD}<Relationships xmlns="${OFFICE}/package/2006/relationships">${each.join('')}</Relationships>`;
};

export const SHEET_PATH = 'xl/worksheets/sheet1.xml';
export const STYLES_PATH = 'xl/styles.xml';

export function fixedParts(name: string): Record<string, string> {
  const title = [...name.replace(/[\\/?*[\]:']/g, ' ').trim()].slice(0, 30).join('') || 'Sheet';
  const types = {
    'xl/workbook.xml': 'sheet.main',
    [SHEET_PATH]: 'worksheet',
    [STYLES_PATH]: 'styles',
  };
  const overrides = Object.entries(types).map(
    ([path, type]) =>
      `<Override PartName="/${path}" ContentType="${TYPE}-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  return {
    '[Content_Types].xml': `${HEAD}<Types xmlns="${OFFICE}/package/2006/content-types"><Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({
      worksheet: 'worksheets/sheet1.xml',
      styles: 'styles.xml',
    }),
    'xl/workbook.xml': `${HEAD}<workbook ${MAIN} xmlns:r="${OFFICE}/officeDocument/2006/relationships"><bookViews><workbookView/></bookViews><sheets><sheet name="${escapeXml(title)}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  };
}

/** A file has no theme, so these are the pale shades of Strapi's light one. */
const FILLS: Record<Tone, string> = {
  danger: 'FCECEA',
  warning: 'FDF4DC',
  success: 'EAFBE7',
  info: 'EAF5FF',
  muted: 'EAEAEF',
};
/** The first two fills, and the format codes up to 163, are the spreadsheet's own. */
const [FIRST_FILL, FIRST_CODE] = [2, 164];

export interface Look {
  code: string;
  tone?: Tone;
  bold?: boolean;
  alignsRight?: boolean;
}

/** Numbers the looks of cells as they are met. */
export class Styles {
  private readonly codes: string[] = [];
  private readonly styles = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];

  indexOf({ code, tone, bold, alignsRight }: Look): number {
    if (!this.codes.includes(code)) this.codes.push(code);
    const fill = tone ? FIRST_FILL + Object.keys(FILLS).indexOf(tone) : 0;
    const alignment = alignsRight ? '<alignment horizontal="right"/>' : '';
    const style = `<xf numFmtId="${FIRST_CODE + this.codes.indexOf(code)}" fontId="${bold ? 1 : 0}" fillId="${fill}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">${alignment}</xf>`;
    return this.styles.includes(style) ? this.styles.indexOf(style) : this.styles.push(style) - 1;
  }

  toXml() {
    const list = (tag: string, items: string[]) =>
      `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
    const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
    const fill = (pattern: string, inner = '') =>
      `<fill><patternFill patternType="${pattern}">${inner}</patternFill></fill>`;
    return [
      `${HEAD}<styleSheet ${MAIN}>`,
      list(
        'numFmts',
        this.codes.map(
          (code, at) => `<numFmt numFmtId="${FIRST_CODE + at}" formatCode="${escapeXml(code)}"/>`,
        ),
      ),
      list('fonts', [font(''), font('<b/>')]),
      list('fills', [
        fill('none'),
        fill('gray125'),
        ...Object.values(FILLS).map((rgb) => fill('solid', `<fgColor rgb="FF${rgb}"/>`)),
      ]),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.styles),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }
}
