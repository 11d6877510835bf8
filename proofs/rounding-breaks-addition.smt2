; Counter-model: with the weights 1 and pi rounded to binary16, A < B and yet A + C > B + C.
(set-logic QF_FP)
(set-info :status sat)

; Parts are whole numbers from 1 to 1000, so they and their sums are exact in binary16. There pi rounds to 3.140625.
(define-fun number ((x Float16)) Bool (and (= x (fp.roundToIntegral RNE x)) (fp.leq ((_ to_fp 5 11) RNE 1.0) x ((_ to_fp 5 11) RNE 1000.0))))
(define-fun crisp ((center Float16) (width Float16)) Float16
  (fp.add RNE center (fp.mul RNE ((_ to_fp 5 11) RNE 3.140625) width)))

(declare-const c1 Float16) (declare-const w1 Float16) (declare-const c2 Float16) (declare-const w2 Float16)
(declare-const c3 Float16) (declare-const w3 Float16)
(assert (and (number c1) (number w1) (number c2) (number w2) (number c3) (number w3)))
; The widths are given, which keeps the search short. Z3 finds the centers.
(assert (and (= w1 ((_ to_fp 5 11) RNE 134.0)) (= w2 ((_ to_fp 5 11) RNE 9.0)) (= w3 ((_ to_fp 5 11) RNE 900.0))))
(assert (fp.lt (crisp c1 w1) (crisp c2 w2)))
(assert (fp.gt (crisp (fp.add RNE c1 c3) (fp.add RNE w1 w3))
               (crisp (fp.add RNE c2 c3) (fp.add RNE w2 w3))))
(check-sat)
