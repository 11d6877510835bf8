; The net outflow of a set of nodes lies between -most-in and most-out, as the checker sums them.
; This is the step of an induction over the arcs. For a feasible flow the net outflow is the set's supply,
; so a supply outside those bounds proves infeasibility. An unlimited arc is one with as large a capacity as you like.
(set-logic QF_LRA)
(set-info :status unsat)

(declare-const outflow Real) (declare-const most-out Real) (declare-const most-in Real)
(assert (<= (- most-in) outflow most-out))

; One more arc, with a feasible flow.
(declare-const lower Real) (declare-const capacity Real) (declare-const flow Real)
(declare-const tail-inside Bool) (declare-const head-inside Bool)
(assert (<= lower flow capacity))
(define-fun leaves () Bool (and tail-inside (not head-inside)))
(define-fun enters () Bool (and head-inside (not tail-inside)))

; Negated claim
(assert (not (<= (- (+ most-in (ite enters capacity (ite leaves (- lower) 0.0))))
                 (+ outflow (ite tail-inside flow 0.0) (ite head-inside (- flow) 0.0))
                 (+ most-out (ite leaves capacity (ite enters (- lower) 0.0))))))
(check-sat)
