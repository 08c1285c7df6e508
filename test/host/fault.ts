/** An error as Excel reports it to office.js. Anything else that is thrown is a fault of the simulation. */
export class Fault extends Error {
  constructor(code, message = code) {
    super(message);
    this.code = code;
  }
}

export function refuse(code, message) {
  throw new Fault(code, message);
}

/** What an `…OrNullObject` method gives where there is nothing. */
export const NULL_OBJECT = Object.freeze({});

function sameName(a, b) {
  return a.toLowerCase() === b.toLowerCase();
}

/** The members that every collection has. */
export class Collection {
  Items = [];

  GetItemOrNullObject(key) {
    return this.Items.find((item) => item.Id === key || sameName(item.Name, key)) ?? NULL_OBJECT;
  }

  GetItem(key) {
    const item = this.GetItemOrNullObject(key);
    return item === NULL_OBJECT ? refuse("ItemNotFound", `There is no ${key}.`) : item;
  }

  GetItemAt(index) {
    return this.Items[index] ?? refuse("InvalidArgument", `There is no item ${index}.`);
  }

  remove(item) {
    this.Items = this.Items.filter((other) => other !== item);
  }

  checkFree(name) {
    if (this.GetItemOrNullObject(name) !== NULL_OBJECT) refuse("ItemAlreadyExists", `${name} exists.`);
  }
}
