import ExcelJS from 'exceljs';
import Papa from 'papaparse';
import { queryString, uid } from './Client';

export const requestExport = (client, type, body, query = {}, signal = undefined) =>
  fetch(`${client.url}/annotations/types/${uid(type)}/export?${queryString(query)}`, {
    method: 'POST',
    signal,
    headers: {
      'content-type': 'application/json',
      authorization: `Bearer ${client.token}`,
    },
    body: JSON.stringify(body),
  });

export const readCsv = (bytes, delimiter = ',') =>
  Papa.parse(bytes.toString('utf8').replace(/\r\n$/, ''), { delimiter }).data;

export async function readXlsx(bytes) {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
  return sheet;
}

/** An exported file, read back by a parser that did not write it. */
export async function exported(client, type, body, query) {
  const response = await requestExport(client, type, body, query);
  if (!response.ok) throw Object.assign(new Error(), (await response.json()).error);
  const bytes = Buffer.from(await response.arrayBuffer());
  return body.format === 'csv'
    ? readCsv(bytes, body.language === 'fr' ? ';' : ',')
    : readXlsx(bytes);
}
