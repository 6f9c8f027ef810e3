#ifndef SUPPORT_SHARED_H
#define SUPPORT_SHARED_H

/* The path of a file among the outside material (captures, EDIDs), which lies in `shared` beside
 * the checkout or in $PANELSIM_SHARED. Skips the running test if that folder is absent. The text
 * lasts for the next seven calls. */
const char *shared_path(const char *name);

#endif
