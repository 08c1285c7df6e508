// Carries out one batch as office.js sends it: actions on objects that are given by paths from the workbook.
import { Fault, NULL_OBJECT, refuse } from "./fault";

const PATH = { workbook: 1, service: 2, method: 3, property: 4, indexer: 5, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const PAYLOAD_LIMIT = 5_000_000;

function member(object, name) {
  if (!/^_?[A-Z]/.test(name) || !(name in object))
    throw new Error(`The simulated ${object.constructor.name} has no member ${name}.`);
  return name;
}

const identity = (object) => (object === NULL_OBJECT ? null : { Id: object.Id, _Id: object._Id });

function query(object, paths) {
  if (object === NULL_OBJECT) return null;
  if (paths.length === 0)
    throw new Error("Name the properties to load: loading all of them is slow in Excel.");
  if (object.Items && paths[0].toLowerCase() !== "count") {
    const ofItems = paths.map((path) => path.replace(/^items\//i, ""));
    return { _Items: object.Items.map((item) => query(item, ofItems)) };
  }
  const result = identity(object);
  const heads = paths.map((path) => path.split("/")[0]);
  for (const head of new Set(heads)) {
    const name = member(object, head[0].toUpperCase() + head.slice(1));
    const below = paths
      .filter((path) => path.startsWith(`${head}/`))
      .map((path) => path.slice(head.length + 1));
    result[name] = below.length > 0 ? query(object[name], below) : object[name];
  }
  return result;
}

function carryOut({ Actions, ObjectPaths }, { book, services, beforeAction }) {
  const objects = new Map();
  const argumentsOf = ({ Arguments, ReferencedObjectPathIds: paths } = {}) =>
    (Arguments ?? []).map((value, i) => (paths?.[i] ? objectAt(paths[i]) : value));
  const call = (object, name, given) =>
    object === NULL_OBJECT ? NULL_OBJECT : object[member(object, name)](...argumentsOf(given));

  function follow({ ObjectPathType: type, ParentObjectPathId: parentPath, Name, ArgumentInfo }) {
    if (type === PATH.workbook) return book;
    if (type === PATH.nothing) return NULL_OBJECT;
    if (type === PATH.service) return services[member(services, Name.split(".").at(-1))];
    const parent = objectAt(parentPath);
    if (type === PATH.method) return call(parent, Name, ArgumentInfo);
    if (type === PATH.indexer) return call(parent, "GetItem", ArgumentInfo);
    if (type !== PATH.property) throw new Error(`Object paths of type ${type} are not simulated.`);
    return parent === NULL_OBJECT ? parent : parent[member(parent, Name)];
  }

  function objectAt(path) {
    if (!objects.has(path)) objects.set(path, follow(ObjectPaths[path]));
    return objects.get(path);
  }

  function act({ ActionType: type, ObjectPathId, Name, ArgumentInfo, QueryInfo }) {
    if (type === ACTION.trace) return null;
    const object = objectAt(ObjectPathId);
    if (type === ACTION.instantiate) return identity(object);
    if (type === ACTION.query) return query(object, QueryInfo.Select ?? []);
    if (object === NULL_OBJECT && Name === "_KeepReference") return null;
    if (object === NULL_OBJECT) refuse("InvalidObjectPath", `${Name} was used on a null object.`);
    if (type === ACTION.method) return call(object, Name, ArgumentInfo) ?? null;
    if (type !== ACTION.set) throw new Error(`Actions of type ${type} are not simulated.`);
    object[member(object, Name)] = argumentsOf(ArgumentInfo)[0];
    return null;
  }

  const Results = [];
  const TraceIds = [];
  for (const [ActionIndex, action] of Actions.entries())
    try {
      beforeAction?.(action.Name || ObjectPaths[action.ObjectPathId]?.Name, action);
      Results.push({ ActionId: action.Id, Value: act(action) });
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // As in Excel, what the batch has done so far stays done.
      return { Error: { Code: error.code, Message: error.message, ActionIndex }, TraceIds };
    }
  return { Results, TraceIds };
}

export function refusal(Code, Message = Code) {
  return JSON.stringify({ Error: { Code, Message } });
}

/** JSON in, JSON out. */
export function answer(request, host) {
  if (Buffer.byteLength(request) > PAYLOAD_LIMIT) return refusal("RequestPayloadSizeLimitExceeded");
  const response = JSON.stringify(carryOut(JSON.parse(request), host));
  return Buffer.byteLength(response) > PAYLOAD_LIMIT ? refusal("ResponsePayloadSizeLimitExceeded") : response;
}
