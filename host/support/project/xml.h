/* An XML document as a list of its elements, read by Expat. */
#ifndef PROJECT_XML_H
#define PROJECT_XML_H

#include "pool/pool.h"

enum { XML_ELEMENTS_MAX = 200000, XML_NESTING_MAX = 64, XML_TEXT_MAX = 256 };

/* Names have lost their namespace prefix. */
typedef struct xml_element {
    const char *name;
    string_list attributes; /* each name is followed by its value */
    const char *text;       /* at most XML_TEXT_MAX bytes of it */
    int depth;
    struct xml_element *parent, *next; /* `next` is in the order of the start tags */
} xml_element;

/* The root, or NULL with an error that gives "PATH:LINE: ". `text` is UTF-8. */
const xml_element *xml_read(pool *memory, const char *path, const char *text,
                            panelsim_error *error);

/* "" if there is no such attribute, or `element` is NULL. */
const char *xml_attribute(const xml_element *element, const char *name);
bool xml_attribute_is(const xml_element *element, const char *name, const char *value);
/* The next element of this name anywhere inside `outer`, after `previous`, which may be NULL. */
const xml_element *xml_find(const xml_element *outer, const char *name,
                            const xml_element *previous);

#define XML_EACH(element, outer, name) \
    for (const xml_element *element = NULL; ((element) = xml_find(outer, name, element));)

#endif
