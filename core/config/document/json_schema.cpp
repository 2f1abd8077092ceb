#include "core/config/document/shape.h"

namespace headgate {
namespace {

Node ofType(std::string_view type)
{
    return Node::ofMap({{"type", Node::ofText(type)}});
}
Node anyOf(Node first, Node second)
{
    return Node::ofMap({{"anyOf", Node::ofList({std::move(first), std::move(second)})}});
}

Node enumOf(const std::vector<std::string> &words)
{
    Node list = Node::ofList();
    for (const std::string &word : words)
        list.children.push_back(Node::ofText(word));
    return Node::ofMap({{"enum", list}});
}

Node schemaOf(const Shape &shape);

Node recordSchema(const Shape &shape)
{
    Node properties = Node::ofMap();
    Node required = Node::ofList();
    for (const Field &field : shape.fields) {
        properties.set(field.name, schemaOf(field.shape)).set("description", Node::ofText(field.help));
        if (field.presence == Presence::Required)
            required.children.push_back(Node::ofText(field.name));
    }
    Node schema = ofType("object");
    schema.set("properties", std::move(properties));
    if (!required.children.empty())
        schema.set("required", std::move(required));
    schema.set("additionalProperties", Node::ofBoolean(false));
    return schema;
}

Node schemaOf(const Shape &shape)
{
    Node schema = Node::ofMap();
    switch (shape.kind) {
    case Shape::Kind::Any:
        break;
    case Shape::Kind::Text:
        return ofType("string");
    case Shape::Kind::Integer:
        schema = ofType("integer");
        schema.set("minimum", Node::ofInteger(shape.min));
        schema.set("maximum", Node::ofInteger(shape.max));
        if (shape.takesPercent) {
            Node percentage = ofType("string");
            percentage.set("pattern", Node::ofText("^([1-9][0-9]?|100)%$"));
            return anyOf(schema, percentage);
        }
        return shape.words.empty() ? schema : anyOf(schema, enumOf(shape.words));
    case Shape::Kind::Number:
        return ofType("number");
    case Shape::Kind::Boolean:
        return ofType("boolean");
    case Shape::Kind::Duration:
        schema = ofType("string");
        schema.set("pattern", Node::ofText("^[0-9.]+(ms|s|m|h|d)$"));
        return anyOf(schema, ofType("number"));
    case Shape::Kind::Choice:
        return enumOf(shape.words);
    case Shape::Kind::List:
        schema = ofType("array");
        schema.set("items", schemaOf(shape.parts[0]));
        return shape.parts[0].kind == Shape::Kind::Record ? schema : anyOf(schema, schemaOf(shape.parts[0]));
    case Shape::Kind::Map:
        schema = ofType("object");
        schema.set("additionalProperties", schemaOf(shape.parts[0]));
        break;
    case Shape::Kind::Record:
        return recordSchema(shape);
    case Shape::Kind::Either:
        return anyOf(schemaOf(shape.parts[0]), schemaOf(shape.parts[1]));
    }
    return schema;
}

} // namespace

Node jsonSchemaOf(const Shape &shape, std::string_view title)
{
    Node schema = Node::ofMap({{"$schema", Node::ofText("https://json-schema.org/draft/2020-12/schema")},
                               {"title", Node::ofText(title)}});
    for (const Node &member : schemaOf(shape).children)
        schema.children.push_back(member);
    return schema;
}

} // namespace headgate
