(* The sum of all windows, with a weight on those that touch an end of the line.

   Plan. The induction of EvenSpacing.v needs these weights, although the theorem has none. The sum
   is defined by recursion on the list. It is affine in each entry, which tells what happens when
   two entries change and their product does not. That one formula serves every move in the proof.

   Key.
   windows l r x   the products of the windows of x, summed; one that touches the left end counts
                   l times, one that touches the right end r times, and x itself l r times
   prefixes r x    the products of the prefixes of x, summed; the empty one gives 1, and x itself
                   counts r times. For suffixes, take "prefixes l (rev x)". *)

From Coq Require Import List Reals Lra.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint prefixes (r : R) (x : list R) : R :=
  match x with [] => r | v :: rest => 1 + v * prefixes r rest end.

(* The value at [] is the one that makes the recursion right for a single entry. *)
Fixpoint windows (l r : R) (x : list R) : R :=
  match x with [] => (l - 1) * (r - 1) | v :: rest => l * v + windows (1 + v * l) r rest end.

(** * Prefixes *)

Lemma prefixes_app r A C : prefixes r (A ++ C) = prefixes (prefixes r C) A.
Proof. induction A as [| v A IH]; cbn [app prefixes]; now rewrite ?IH. Qed.

Lemma prefixes_weight r x : prefixes r x = prefixes 1 x + (r - 1) * fold_right Rmult 1 x.
Proof. induction x as [| v x IH]; cbn [prefixes fold_right]; rewrite ?IH; ring. Qed.

(* If no entry exceeds b < 1, the geometric series 1 / (1 - b) bounds the prefixes. *)
Lemma prefixes_bounds r b x : 0 < r <= 1 -> 0 < b < 1 -> Forall (fun v => 0 < v <= b) x ->
  r <= prefixes r x /\ prefixes r x * (1 - b) <= 1.
Proof.
  intros Hr Hb. induction 1 as [| v x Hv _ [Hlow Hhigh]]; cbn [prefixes]; split; nra.
Qed.

(** * Windows *)

Lemma windows_app l r A C : windows l r (A ++ C) = windows l 1 A + windows (prefixes l (rev A)) r C.
Proof.
  revert l. induction A as [| v A IH]; intros l; cbn [app rev windows prefixes]; [ring |].
  rewrite IH, prefixes_app. cbn [prefixes]. ring.
Qed.

Lemma windows_left_weight l r x : windows l r x = windows 1 r x + (l - 1) * (prefixes r x - 1).
Proof.
  revert l. induction x as [| v x IH]; intros l; cbn [windows prefixes]; [ring |].
  rewrite (IH (1 + v * l)), (IH (1 + v * 1)). ring.
Qed.

(* A window lies left of the entry v, or right of it, or holds it. *)
Lemma windows_around l r A v C : windows l r (A ++ v :: C) =
  windows l 1 A + windows 1 r C + prefixes l (rev A) * v * prefixes r C.
Proof. rewrite windows_app. cbn [windows]. rewrite (windows_left_weight _ r C). ring. Qed.

Lemma windows_rev l r x : windows l r (rev x) = windows r l x.
Proof.
  revert r. induction x as [| v x IH]; intros r; cbn [rev]; [cbn; ring |].
  rewrite windows_around, IH, rev_involutive. cbn [windows prefixes].
  rewrite (windows_left_weight (1 + v * r)). ring.
Qed.

(* If two entries change but keep their product, only the windows that hold just one of them
   change. *)
Lemma windows_trade l r A B C u v u' v' : u * v = u' * v' ->
  windows l r (A ++ u' :: B ++ v' :: C) - windows l r (A ++ u :: B ++ v :: C) =
  (u' - u) * (prefixes l (rev A) * prefixes 1 B) + (v' - v) * (prefixes 1 (rev B) * prefixes r C).
Proof.
  intros Hproduct. rewrite !windows_around, !prefixes_app. cbn [prefixes].
  rewrite !(prefixes_weight (1 + _) B).
  apply (Rmult_eq_compat_l (prefixes l (rev A) * fold_right Rmult 1 B * prefixes r C)) in Hproduct.
  lra.
Qed.
