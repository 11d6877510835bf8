; An overloaded cut rules out every flow. This is the whole claim, for the complete network on three nodes.
(set-logic QF_LRA)
(set-info :status unsat)

(declare-const b1 Real) (declare-const b2 Real) (declare-const b3 Real)
(declare-const in1 Bool) (declare-const in2 Bool) (declare-const in3 Bool)
(declare-const l12 Real) (declare-const u12 Real) (declare-const x12 Real)
(declare-const l13 Real) (declare-const u13 Real) (declare-const x13 Real)
(declare-const l21 Real) (declare-const u21 Real) (declare-const x21 Real)
(declare-const l23 Real) (declare-const u23 Real) (declare-const x23 Real)
(declare-const l31 Real) (declare-const u31 Real) (declare-const x31 Real)
(declare-const l32 Real) (declare-const u32 Real) (declare-const x32 Real)
(assert (and (<= l12 u12) (<= l13 u13) (<= l21 u21) (<= l23 u23) (<= l31 u31) (<= l32 u32)))

(define-fun lets-out ((tail Bool) (head Bool) (lower Real) (capacity Real)) Real
  (ite (= tail head) 0.0 (ite tail capacity (- lower))))
(assert (> (+ (ite in1 b1 0.0) (ite in2 b2 0.0) (ite in3 b3 0.0))
           (+ (lets-out in1 in2 l12 u12)
              (lets-out in1 in3 l13 u13)
              (lets-out in2 in1 l21 u21)
              (lets-out in2 in3 l23 u23)
              (lets-out in3 in1 l31 u31)
              (lets-out in3 in2 l32 u32))))

; Negated claim
(assert (and (<= l12 x12 u12) (<= l13 x13 u13) (<= l21 x21 u21)
             (<= l23 x23 u23) (<= l31 x31 u31) (<= l32 x32 u32)))
(assert (= b1 (- (+ x12 x13) (+ x21 x31))))
(assert (= b2 (- (+ x21 x23) (+ x12 x32))))
(assert (= b3 (- (+ x31 x32) (+ x13 x23))))
(check-sat)
