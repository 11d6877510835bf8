; Counter-model: some c0 + c1*pi is negative in the lex order and positive in the real one.
(set-logic QF_LRA)
(set-info :status sat)

(declare-const c0 Real) (declare-const c1 Real)
(assert (< c1 0.0))

; Positive at both ends of an enclosure of pi, and so at pi.
(assert (and (> (+ c0 (* c1 3.14159)) 0.0) (> (+ c0 (* c1 3.14160)) 0.0)))
(check-sat)
