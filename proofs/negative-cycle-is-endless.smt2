; Enough flow round an unlimited cycle of negative real cost takes the total below any bound.
(set-logic QF_NRA)
(set-info :status unsat)

(declare-const total Real) (declare-const cycle-cost Real) (declare-const bound Real)
(assert (and (< cycle-cost 0.0) (<= bound total)))
(define-fun amount () Real (+ 1.0 (/ (- bound total) cycle-cost)))

; Negated claim
(assert (not (and (> amount 0.0) (< (+ total (* amount cycle-cost)) bound))))
(check-sat)
