// LAPACK reports a bad argument through this routine, which a program may replace. Its own would
// need the run-time library of Fortran. The caller still gets a status that says so.

// NOLINTNEXTLINE(readability-identifier-naming): LAPACK chose the name.
extern "C" void xerbla_() {}
