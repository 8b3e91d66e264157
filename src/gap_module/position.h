// Lets `Position` find a semigroup of numericalsgps in a sorted list of ours, and the reverse.
#ifndef PSGPS_POSITION_H
#define PSGPS_POSITION_H

// Puts our search in front of GAP's own for the plain lists that are known to be sorted.
void InstallPositionSearch(void);

#endif
