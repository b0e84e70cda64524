C     A Fortran 77 host, with no module and no C. In each form the
C     matrix is tridiagonal (-1, 2, -1), and the solution 1, 2, 3, 4.
      PROGRAM FIXED
      CALL ROWS
      CALL STENCL
      CALL SADDLE
      CALL NOMATX
      CALL ERRORS
      END

      BLOCK DATA MATRIX
      INTEGER IA(5), JA(10)
      DOUBLE PRECISION AN(10), B(4)
      COMMON /CSR/ AN, B, IA, JA
      DATA IA /1, 3, 6, 9, 11/, JA /1, 2, 1, 2, 3, 2, 3, 4, 3, 4/
      DATA AN /2D0, 2*-1D0, 2D0, 2*-1D0, 2D0, 2*-1D0, 2D0/
      DATA B /3*0D0, 5D0/
      END

      SUBROUTINE CHECK(HOLDS, WHAT)
      LOGICAL HOLDS
      CHARACTER*(*) WHAT
      CHARACTER*200 TEXT
      IF (HOLDS) RETURN
      CALL DW_LAST_ERROR(TEXT, IERR)
      PRINT *, 'failed: ', WHAT, '; ', TEXT
      STOP 1
      END

C     Solves, compares with the solution, and destroys the matrix.
      SUBROUTINE SOLVE(A, OPTS, WHAT)
      INTEGER*8 A, S, NONE
      CHARACTER*(*) OPTS, WHAT
      INTEGER IA(5), JA(10)
      DOUBLE PRECISION AN(10), B(4), X(4)
      COMMON /CSR/ AN, B, IA, JA
      NONE = 0
      DO 10 I = 1, 4
        X(I) = 0
   10 CONTINUE
      CALL DW_SOLVER_CREATE(A, NONE, OPTS, S, IERR)
      CALL CHECK(IERR .EQ. 0, WHAT)
      CALL DW_SOLVER_SOLVE(S, B, X, IERR)
      CALL CHECK(IERR .EQ. 0, WHAT)
      DO 20 I = 1, 4
        CALL CHECK(ABS(X(I) - I) .LT. 1D-6, WHAT)
   20 CONTINUE
      CALL DW_SOLVER_DESTROY(S, IERR)
      CALL DW_MATRIX_DESTROY(A, IERR)
      CALL CHECK(A .EQ. 0 .AND. S .EQ. 0, 'destroyed handles are 0')
      END

      SUBROUTINE ROWS
      INTEGER*8 A, S, NONE
      INTEGER IA(5), JA(10), STEPS(2), LAST
      DOUBLE PRECISION AN(10), B(4), X(4), RESID
      COMMON /CSR/ AN, B, IA, JA
      CHARACTER*80 OPTS, TEXT
      CHARACTER*4 SHORT(2)
      EXTERNAL WATCH
      DATA NONE /0/, X /4*0D0/, STEPS /2*-7/, SHORT /2*'....'/
      CALL DW_MATRIX_CREATE_CSR(NONE, 4, 1, 1, IA, JA, AN, ' ', A, IERR)
      OPTS = 'method=cg pc=none'
      CALL DW_SOLVER_CREATE(A, NONE, OPTS, S, IERR)
      LAST = 2
      CALL DW_SOLVER_SET_MONITOR(S, WATCH, LAST, IERR)
      CALL DW_SOLVER_SOLVE(S, B, X, IERR)
      CALL DW_STATUS_NAME(IERR, TEXT, IGNORE)
      CALL CHECK(TEXT .EQ. 'DW_STOPPED', 'a monitor stops the solve')
      CALL DW_SOLVER_GET_INT(S, 'iterations  ', STEPS, IERR)
      CALL CHECK(STEPS(1) .EQ. 2 .AND. STEPS(2) .EQ. -7, 'a count')
      CALL DW_SOLVER_GET_REAL(S, 'residual', RESID, IERR)
      CALL CHECK(ABS(3*RESID - 1) .LT. 1D-12, 'a real')
      CALL DW_SOLVER_GET_TEXT(S, 'configuration', TEXT, IERR)
      CALL CHECK(INDEX(TEXT, 'method=cg') .GT. 0, 'a text')
      CALL DW_SOLVER_GET_TEXT(S, 'configuration', SHORT(1), IERR)
      CALL CHECK(SHORT(1)//SHORT(2) .EQ. TEXT(1:4)//'....', 'cut text')
      CALL DW_SOLVER_DESTROY(S, IERR)
C     Only the string counts, not what follows it in memory.
      OPTS = 'rtol=1e-10nonsense'
      CALL SOLVE(A, OPTS(1:10), 'compressed rows')
      END

C     After k steps, the residual of CG on this system is 1 / (k + 1).
      SUBROUTINE WATCH(K, RESID, LAST, ISTOP)
      DOUBLE PRECISION RESID
      CALL CHECK(ABS((K + 1)*RESID - 1) .LT. 1D-12, 'the monitor')
      IF (K .EQ. LAST) ISTOP = 1
      END

      SUBROUTINE STENCL
      INTEGER*8 A, NONE, ARRAYS(5)
      INTEGER CELLS(2)
      DOUBLE PRECISION COEF(4, 5)
      DATA NONE /0/, CELLS /4, 1/
      DATA COEF /4*2D0, 0D0, 6*1D0, 9*0D0/
      DO 10 K = 1, 5
        ARRAYS(K) = LOC(COEF(1, K))
   10 CONTINUE
      CALL DW_MATRIX_CREATE_STENCIL(NONE, 2, CELLS, 1, 1, 5, ARRAYS,
     &  'neighbours=right', A, IERR)
      CALL SOLVE(A, 'method=bicgstab pc=sip', 'a stencil')
      END

C     The last row and column are the blocks D, G and C.
      SUBROUTINE SADDLE
      INTEGER*8 A, NONE, F(5), G(5), D(5), C(5)
      INTEGER IA(5), JA(10), IF(4), IG(4), ONE(2)
      DOUBLE PRECISION AN(10), B(4)
      COMMON /CSR/ AN, B, IA, JA
      DATA NONE /0/, IF /1, 3, 6, 8/, IG /1, 1, 1, 2/, ONE /1, 2/
      CALL BLOCK(F, 3, 3, IF, JA(1), AN(1))
      CALL BLOCK(G, 3, 1, IG, JA(1), AN(8))
      CALL BLOCK(D, 1, 3, ONE, JA(9), AN(9))
      CALL BLOCK(C, 1, 1, ONE, JA(1), AN(10))
      CALL DW_MATRIX_CREATE_SADDLE(NONE, 1, F, G, D, C, ' ', A, IERR)
      CALL SOLVE(A, ' ', 'a saddle point')
      END

      SUBROUTINE BLOCK(WORDS, NROWS, NCOLS, IA, JA, AN)
      INTEGER*8 WORDS(5)
      INTEGER IA(*), JA(*)
      DOUBLE PRECISION AN(*)
      WORDS(1) = NROWS
      WORDS(2) = NCOLS
      WORDS(3) = LOC(IA)
      WORDS(4) = LOC(JA)
      WORDS(5) = LOC(AN)
      END

      SUBROUTINE NOMATX
      INTEGER*8 A, NONE
      DOUBLE PRECISION DIAG, X(4)
      EXTERNAL MULT
      SAVE DIAG
      DATA NONE /0/, X /4*1D0/
      DIAG = 0
      CALL DW_MATRIX_CREATE_CALLBACK(NONE, 4, 1, 1, MULT, DIAG, A, IERR)
      CALL DW_MATRIX_MULTIPLY(A, X, X, IERR)
      CALL CHECK(IERR .EQ. -9, 'a callback that fails')
      DIAG = 2
      CALL SOLVE(A, 'method=gmres', 'a callback')
      END

      SUBROUTINE MULT(N, X, Y, DIAG, IERR)
      DOUBLE PRECISION X(N), Y(N), DIAG
      IF (DIAG .LE. 0) IERR = 1
      DO 10 I = 1, N
        Y(I) = DIAG*X(I)
   10 CONTINUE
      DO 20 I = 2, N
        Y(I) = Y(I) - X(I - 1)
        Y(I - 1) = Y(I - 1) - X(I)
   20 CONTINUE
      END

      SUBROUTINE ERRORS
      INTEGER*8 A, S, NONE
      INTEGER IA(5), JA(10), OWNER(3), NEIGHB(3)
      DOUBLE PRECISION AN(10), B(4), DIAG(4), UPPER(3)
      COMMON /CSR/ AN, B, IA, JA
      CHARACTER*200 TEXT
      DATA NONE /0/, OWNER /1, 2, 3/, NEIGHB /2, 3, 4/
      DATA DIAG /4*2D0/, UPPER /3*-1D0/
      A = 0
      CALL DW_MATRIX_CREATE_CSR(NONE, 4, 1, 0, IA, JA, AN, ' ', A, IERR)
      CALL CHECK(IERR .EQ. -2 .AND. A .EQ. 0, 'the wrong base')
      CALL DW_SOLVER_CREATE(A, NONE, ' ', S, IERR)
      CALL CHECK(IERR .EQ. -1, 'no matrix')
      CALL DW_MATRIX_CREATE_FACES(NONE, 4, 1, 1, 3, OWNER, NEIGHB,
     &  %VAL(NONE), DIAG, UPPER, ' ', A, IERR)
      CALL DW_SOLVER_CREATE(A, NONE, 'pc=nothing', S, IERR)
      CALL DW_LAST_ERROR(TEXT, IGNORE)
      CALL CHECK(IERR .EQ. -4, 'an unknown word')
      CALL CHECK(INDEX(TEXT, 'nothing') .GT. 0, 'its message')
      CALL SOLVE(A, ' ', 'faces without their lower coefficients')
      END
