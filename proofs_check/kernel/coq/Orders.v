(* A vector has finitely many orders.

   Plan. List them, by putting the first entry at each place of each order of the rest. So a claim
   about all orders of a short vector is a finite list of cases, and any function of the orders
   has a least value.

   Key.
   insertions v x   all ways to put v into x
   orders x         all orders of x; equal entries give repeats *)

From Coq Require Import List Permutation Reals Lra.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint insertions {A} (v : A) (x : list A) : list (list A) :=
  (v :: x) :: match x with [] => [] | w :: y => map (cons w) (insertions v y) end.
Fixpoint orders {A} (x : list A) : list (list A) :=
  match x with [] => [[]] | v :: y => flat_map (insertions v) (orders y) end.

Lemma insertions_complete {A} (v : A) x y : In (x ++ v :: y) (insertions v (x ++ y)).
Proof. induction x; [destruct y; now left | right; now apply (in_map (cons _))]. Qed.

(* Every order is listed. *)
Lemma orders_complete {A} (x y : list A) : Permutation x y -> In y (orders x).
Proof.
  revert y. induction x as [| v x IH]; intros y H; [left; now rewrite (Permutation_nil H) |].
  destruct (in_split v y) as (front & back & ->); [rewrite <- H; now left |].
  apply in_flat_map. exists (front ++ back).
  split; [apply IH, (Permutation_cons_app_inv _ _ H) | apply insertions_complete].
Qed.

Lemma insertions_sound {A} (v : A) x y : In y (insertions v x) -> Permutation (v :: x) y.
Proof.
  revert y. induction x as [| w x IH]; intros y [<- | Hy]; try easy.
  apply in_map_iff in Hy as (z & <- & Hz%IH). now rewrite perm_swap, Hz.
Qed.

(* Nothing else is listed. *)
Lemma orders_sound {A} (x y : list A) : In y (orders x) -> Permutation x y.
Proof.
  revert y. induction x as [| v x IH]; intros y; [now intros [<- | []] |].
  intros (z & Hz%IH & Hy%insertions_sound)%in_flat_map. now rewrite Hz.
Qed.

Lemma each_order (P : list R -> Prop) x : Forall P (orders x) -> forall y, Permutation x y -> P y.
Proof. rewrite Forall_forall. auto using orders_complete. Qed.

(* One goal for each order of a vector that is written out. *)
Ltac each_order :=
  apply each_order; cbv [orders flat_map insertions map app];
  repeat apply Forall_cons; [.. | apply Forall_nil].

Lemma least_in_list (f : list R -> R) first others :
  exists best, In best (first :: others) /\ forall y, In y (first :: others) -> f best <= f y.
Proof.
  revert first. induction others as [| second others IH]; intros first.
  - exists first. split; [now left |]. intros y [-> | []]. lra.
  - destruct (IH second) as (best & Hin & Hbest), (Rle_lt_dec (f first) (f best)).
    + exists first. split; [now left |]. intros y [-> | Hy%Hbest]; lra.
    + exists best. split; [now right |]. intros y [-> | Hy%Hbest]; lra.
Qed.

(* Some order of x minimises f. *)
Lemma least_order (f : list R -> R) x :
  exists y, Permutation x y /\ forall z, Permutation x z -> f y <= f z.
Proof.
  destruct (least_in_list f x (orders x)) as (y & Hy & Hbest). exists y. split.
  - destruct Hy as [-> | Hy]; [reflexivity | now apply orders_sound].
  - intros z Hz. apply Hbest. right. now apply orders_complete.
Qed.
