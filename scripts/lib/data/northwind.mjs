import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

function table(dir, name, columns) {
  const file = join(dir, `${name}.csv`);
  if (!existsSync(file))
    throw new Error(`There is no ${name}.csv in ${dir}; --data needs Northwind's CSV files.`);
  const rows = parse(readFileSync(file), {
    columns: true,
    bom: true,
    skip_empty_lines: true,
    cast: (value) => (value === '' ? null : value),
  });
  const missing = columns.split(' ').find((column) => rows[0] && !(column in rows[0]));
  if (missing) throw new Error(`${file} has no column ${missing}.`);
  return rows;
}

const number = (text) => (text === null ? null : Number(text));

/** Northwind's CSV files as a company, in the shape that `seedOf` takes. */
export function northwind(dir) {
  const lines = table(dir, 'order_details', 'OrderID ProductID UnitPrice Quantity Discount');
  // A city with no region goes under one region named after its country.
  const place = (country, region, city) => ({ country, region: region ?? country, city });
  return {
    categories: table(dir, 'categories', 'CategoryID CategoryName').map((row) => ({
      key: row.CategoryID,
      name: row.CategoryName,
      description: row.Description,
    })),
    shippers: table(dir, 'shippers', 'ShipperID CompanyName').map((row) => ({
      key: row.ShipperID,
      name: row.CompanyName,
      phone: row.Phone,
    })),
    suppliers: table(dir, 'suppliers', 'SupplierID CompanyName Country').map((row) => ({
      key: row.SupplierID,
      name: row.CompanyName,
      contact: row.ContactName,
      phone: row.Phone,
      address: `${row.Address}, ${row.City}`,
      country: row.Country,
      website: /https?:\/\/[^#]+/.exec(row.HomePage ?? '')?.[0],
    })),
    products: table(dir, 'products', 'ProductID ProductName UnitPrice').map((row) => ({
      key: row.ProductID,
      name: row.ProductName,
      supplier: row.SupplierID,
      category: row.CategoryID,
      quantityPerUnit: row.QuantityPerUnit,
      unitPrice: number(row.UnitPrice),
      unitsInStock: number(row.UnitsInStock),
      unitsOnOrder: number(row.UnitsOnOrder),
      reorderLevel: number(row.ReorderLevel),
      discontinued: row.Discontinued === '1',
    })),
    customers: table(dir, 'customers', 'CustomerID CompanyName Country City').map((row) => ({
      key: row.CustomerID,
      name: row.CompanyName,
      contact: row.ContactName,
      phone: row.Phone,
      address: row.Address,
      postalCode: row.PostalCode,
      ...place(row.Country, row.Region, row.City),
    })),
    orders: table(dir, 'orders', 'OrderID Freight ShipCountry ShipCity').map((row) => ({
      ref: row.OrderID,
      customer: row.CustomerID,
      shipper: row.ShipVia,
      freight: number(row.Freight),
      orderDate: row.OrderDate,
      requiredDate: row.RequiredDate,
      shippedDate: row.ShippedDate,
      address: row.ShipAddress,
      postalCode: row.ShipPostalCode,
      ...place(row.ShipCountry, row.ShipRegion, row.ShipCity),
      lines: lines
        .filter((line) => line.OrderID === row.OrderID)
        .map((line) => ({
          product: line.ProductID,
          unitPrice: number(line.UnitPrice),
          quantity: number(line.Quantity),
          discount: number(line.Discount),
        })),
    })),
  };
}
