import { faker } from '@faker-js/faker/locale/en';

const PLACES = {
  Germany: {
    Bavaria: ['Munich', 'Nuremberg', 'Augsburg'],
    Hesse: ['Frankfurt', 'Kassel'],
    Saxony: ['Dresden', 'Leipzig'],
  },
  France: {
    Brittany: ['Rennes', 'Brest'],
    Normandy: ['Rouen', 'Caen', 'Le Havre'],
    Occitania: ['Toulouse', 'Montpellier'],
  },
  Brazil: { Bahia: ['Salvador', 'Ilhéus'], 'São Paulo': ['São Paulo', 'Campinas', 'Santos'] },
  Canada: {
    Ontario: ['Toronto', 'Ottawa'],
    Quebec: ['Montréal', 'Laval'],
    Alberta: ['Calgary', 'Edmonton'],
  },
  Japan: { Kansai: ['Osaka', 'Kyoto', 'Kobe'], Kanto: ['Tokyo', 'Yokohama'] },
  Luxembourg: { Luxembourg: ['Luxembourg City'] },
};

const GOODS = {
  Beverages: ['Green Tea', 'Espresso Beans', 'Pale Ale', 'Apple Cider', 'Ginger Beer', 'Cocoa'],
  Condiments: ['Chilli Sauce', 'Maple Syrup', 'Wholegrain Mustard', 'Soy Sauce', 'Mango Chutney'],
  Confections: ['Dark Chocolate', 'Almond Nougat', 'Shortbread', 'Marzipan', 'Toffee'],
  Dairy: ['Aged Gouda', 'Camembert', 'Goat Cheese', 'Mozzarella', 'Salted Butter'],
  Grains: ['Basmati Rice', 'Rye Crispbread', 'Gnocchi', 'Rolled Oats', 'Couscous'],
  Seafood: ['Smoked Salmon', 'Pickled Herring', 'Crab Meat', 'Sardines', 'Dried Seaweed'],
};

const places = Object.entries(PLACES).flatMap(([country, regions]) =>
  Object.entries(regions).flatMap(([region, cities]) =>
    cities.map((city) => ({ country, region, city })),
  ),
);

/** A small trading company, the same on every run. */
export function generated() {
  faker.seed(7);
  const { helpers, number, company, person, location } = faker;
  const many = (count, make) =>
    Array.from({ length: count }, (_, index) => ({ key: index, ...make(index) }));
  const phone = () => `+1 503 555 01${faker.string.numeric(2)}`;
  const price = (min, max) => number.float({ min, max, fractionDigits: 2 });
  const day = (offset) => new Date(Date.UTC(2025, 0, 1 + offset)).toISOString().slice(0, 10);
  const firm = () => ({
    name: company.name(),
    contact: person.fullName(),
    phone: phone(),
    address: location.streetAddress(),
  });

  const categories = Object.keys(GOODS).map((name) => ({ key: name, name }));
  const shippers = ['Swift Freight', 'Harbour Lines', 'Overland Express'].map((name, key) => ({
    key,
    name,
    phone: phone(),
  }));
  const suppliers = many(10, (index) => ({
    ...firm(),
    country: helpers.arrayElement(Object.keys(PLACES)),
    website: `https://example.com/suppliers/${index + 1}`,
    rating: number.int({ min: 2, max: 5 }),
    currency: helpers.arrayElement(['EUR', 'USD', 'CAD', 'JPY']),
  }));
  const products = Object.entries(GOODS).flatMap(([category, names]) =>
    names.map((name) => ({
      key: name,
      name,
      category,
      supplier: helpers.arrayElement(suppliers).key,
      quantityPerUnit: `${helpers.arrayElement([6, 12, 24])} × ${helpers.arrayElement([250, 500, 750])} g`,
      packaging: helpers.arrayElement(['box', 'crate', 'sack']),
      unitPrice: price(4, 60),
      unitsInStock:
        helpers.maybe(() => number.int({ min: 1, max: 120 }), { probability: 0.9 }) ?? 0,
      unitsOnOrder: helpers.arrayElement([0, 0, 0, 20, 50]),
      reorderLevel: helpers.arrayElement([10, 20, 30]),
      discontinued: faker.datatype.boolean(0.12),
    })),
  );
  const customers = many(40, (index) => ({
    ...firm(),
    ...helpers.arrayElement(places),
    postalCode: location.zipCode('#####'),
    email: `buyer${index + 1}@example.com`,
    terms: helpers.arrayElement(['prepaid', 'net30', 'net60']),
  }));
  const orders = Array.from({ length: 240 }, (_, index) => {
    const {
      key: customer,
      country,
      region,
      city,
      address,
      postalCode,
    } = helpers.arrayElement(customers);
    const placed = Math.floor(index * 1.5);
    return {
      ref: String(10001 + index),
      customer,
      country,
      region,
      city,
      address,
      postalCode,
      shipper: helpers.arrayElement(shippers).key,
      freight: price(2, 250),
      orderDate: day(placed),
      requiredDate: day(placed + 14),
      shippedDate: helpers.maybe(() => day(placed + number.int({ min: 1, max: 16 })), {
        probability: 0.92,
      }),
      lines: helpers.arrayElements(products, { min: 1, max: 4 }).map(({ key, unitPrice }) => ({
        product: key,
        unitPrice,
        quantity: number.int({ min: 1, max: 40 }),
        discount: helpers.arrayElement([0, 0, 0.05, 0.1]),
      })),
    };
  });
  return { categories, shippers, suppliers, products, customers, orders };
}
