import { versionNotServed } from "./api-versions";
import { Call, Json, Refusal } from "./http";
import { isResourceId, sameId, typeOf } from "./resource-ids";
import { bodyDefinition, Definition, follow, TYPES_MISSING } from "./type-definitions";

const REQUIRED = 1;
const READ_ONLY = 2;

/** Refuses a PUT or PATCH that does not fit Microsoft's definition of its type and API version. */
export function requireValidBody(call: Call): void {
  if (TYPES_MISSING || !["PUT", "PATCH"].includes(call.method) || !isResourceId(call.path)) return;
  const type = typeOf(call.path);
  const definition = bodyDefinition(type, call.query.get("api-version")!);
  if (!definition) throw versionNotServed(call);
  // The name comes from the path.
  const body = { ...call.body, name: undefined };
  const found = faults(body, definition, type, call.method === "PUT").filter(
    // The ML SDK sends hash_version as a number, and Azure is recorded to answer with it as text.
    (fault) => fault !== `${type}.name is missing` && !fault.includes(".properties.hash_version "),
  );
  if (found.length > 0) throw new Refusal(400, "InvalidRequestContent", `${found.join("; ")}.`);
}

/** The definitions spell "SystemAssigned, UserAssigned" with and without the space, and azurerm always sends it. */
function sameWord(a: string, b: string): boolean {
  return sameId(a.replaceAll(", ", ","), b.replaceAll(", ", ","));
}

/** `isWhole` is false for a PATCH, which may leave anything out. */
export function faults(value: Json, definition: Definition, at: string, isWhole: boolean): string[] {
  if (value === null || value === undefined) return [];
  const { type } = definition;
  const unless = (fits: boolean, wanted: string) => (fits ? [] : [`${at} is not ${wanted}`]);
  const within = (item: Json, reference: Json, path: string) =>
    faults(item, follow(definition, reference), path, isWhole);
  const isBetween = (size: number, min = -Infinity, max = Infinity) => size >= min && size <= max;
  switch (type.$type) {
    case "AnyType":
      return [];
    case "BooleanType":
      return unless(typeof value === "boolean", "a boolean");
    case "IntegerType":
      // The definitions have no other type for numbers.
      return unless(typeof value === "number" && isBetween(value, type.minValue, type.maxValue), "a number in range");
    case "StringType":
      return unless(
        typeof value === "string" &&
          isBetween(value.length, type.minLength, type.maxLength) &&
          new RegExp(type.pattern ?? "").test(value),
        "a string of the allowed form",
      );
    case "StringLiteralType":
      return unless(typeof value === "string" && sameWord(value, type.value), type.value);
    case "UnionType":
      return unless(
        type.elements.some((element: Json) => within(value, element, at).length === 0),
        "one of the allowed values",
      );
    case "ArrayType":
      if (!Array.isArray(value) || !isBetween(value.length, type.minLength, type.maxLength))
        return unless(false, "a list of the allowed length");
      return value.flatMap((item) => within(item, type.itemType, `${at}[]`));
    case "ObjectType":
      return objectFaults(value, definition, at, isWhole);
    case "DiscriminatedObjectType": {
      const chosen = Object.entries(type.elements).find(([name]) => sameId(name, String(value[type.discriminator])));
      if (!chosen) return [`${at}.${type.discriminator} is not one of the allowed values`];
      const variant = follow(definition, chosen[1]).type;
      const properties = { ...type.baseProperties, ...variant.properties };
      return objectFaults(value, { ...definition, type: { ...variant, properties } }, at, isWhole);
    }
    default:
      throw new Error(`${at} has a ${type.$type}, which the stand-in cannot validate.`);
  }
}

function objectFaults(value: Json, definition: Definition, at: string, isWhole: boolean): string[] {
  if (typeof value !== "object" || Array.isArray(value)) return [`${at} is not an object`];
  const { properties, additionalProperties } = definition.type;
  const declared = Object.entries<Json>(properties);
  const given = Object.entries(value).filter(([, item]) => item !== undefined && item !== null);
  const missing = declared
    .filter(([name, { flags }]) => isWhole && flags & REQUIRED && !given.some(([key]) => sameId(key, name)))
    .map(([name]) => `${at}.${name} is missing`);
  const wrong = given.flatMap(([key, item]) => {
    const property = declared.find(([name]) => sameId(name, key))?.[1];
    // Resource Manager ignores these, and providers send back what they read.
    if (property?.flags & READ_ONLY) return [];
    const reference = property?.type ?? additionalProperties;
    return reference
      ? faults(item, follow(definition, reference), `${at}.${key}`, isWhole)
      : [`${at}.${key} is unknown`];
  });
  return [...missing, ...wrong];
}
