/* Ctrl-C, SIGTERM and SIGHUP ask the program to finish. Asking again a second later kills it. */
#ifndef CONSOLE_INTERRUPT_H
#define CONSOLE_INTERRUPT_H

/* Also turns a closed pipe and a file size limit from fatal signals into write errors. */
void interrupt_catch(void);

/* The signal that has come, or 0. For any thread. */
int interrupt_signal(void);

/* Seconds on a clock that never goes back. */
double wall_seconds(void);

#endif
