(* Formal power series in y over the reals: a ring, and quotients with no negative coefficient.

   Plan. A series is the sequence of its coefficients, so nothing has to converge. Once the ring
   laws are proved, the tactic "ring" decides identities of series. The proof of tail dominance
   needs only one more notion, that f/g has no negative coefficient. Sums and products keep it, and
   its one source is the geometric series.

   Key.
   #c              the constant series c
   y               the variable
   shift f         f without its constant term, divided by y
   nonnegative f   no coefficient of f is negative
   geometric f g   f / (1 - y g)
   over f g        f is g times a nonnegative series; docs/dominance.md writes f ≼ g
   "auto with series" proves "nonnegative" and "over" for sums and products, from their parts. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
Local Open Scope R_scope.

(** * The ring *)

(* f n is the coefficient of y^n. *)
Notation power_series := (nat -> R).
Implicit Types f g h : power_series.

Definition constant (c : R) : power_series := fun n => match n with O => c | S _ => 0 end.
Definition y : power_series := fun n => match n with O => 0 | S m => constant 1 m end.
Definition shift f : power_series := fun n => f (S n).
Definition add f g : power_series := fun n => f n + g n.
Definition subtract f g : power_series := fun n => f n - g n.
Definition negate f : power_series := fun n => - f n.
Fixpoint multiply f g (n : nat) : R :=
  match n with O => f O * g O | S m => f O * g (S m) + multiply (shift f) g m end.
Definition zero := constant 0.
Definition one := constant 1.

Declare Scope series_scope.
Delimit Scope series_scope with series.
Notation "0" := zero : series_scope.
Notation "1" := one : series_scope.
Notation "# c" := (constant c%R) (at level 5, format "# c") : series_scope.
Infix "+" := add : series_scope.
Infix "-" := subtract : series_scope.
Infix "*" := multiply : series_scope.

Lemma series_equal f g : (forall n, f n = g n) -> f = g.
Proof. apply functional_extensionality. Qed.

Lemma zero_coefficient n : zero n = 0.
Proof. now destruct n. Qed.

Lemma constant_multiply n : forall c f, multiply (constant c) f n = c * f n.
Proof.
  induction n as [|n IH]; intros c f; [reflexivity|]. cbn [multiply constant].
  replace (shift (constant c)) with (constant 0) by (apply series_equal; now intros []).
  rewrite IH. ring.
Qed.

Lemma multiply_linear n : forall c f g h,
  multiply (fun k => c * f k + g k) h n = c * multiply f h n + multiply g h n.
Proof. induction n as [|n IH]; intros; cbn; [|unfold shift; rewrite IH]; ring. Qed.

Lemma multiply_shift_right n : forall f g,
  multiply f g (S n) = f (S n) * g O + multiply f (shift g) n.
Proof.
  induction n as [|n IH]; intros f g; [cbn; unfold shift; ring|].
  change (f O * g (S (S n)) + multiply (shift f) g (S n) =
          f (S (S n)) * g O + multiply f (shift g) (S n)).
  rewrite IH. cbn. unfold shift. ring.
Qed.

Lemma multiply_commutes n : forall f g, multiply f g n = multiply g f n.
Proof.
  induction n as [|n IH]; intros f g; [cbn; ring|].
  rewrite (multiply_shift_right n g), (IH g). cbn. ring.
Qed.

Lemma multiply_associates n : forall f g h,
  multiply f (multiply g h) n = multiply (multiply f g) h n.
Proof.
  induction n as [|n IH]; intros f g h; cbn [multiply]; [ring|].
  change (shift (multiply f g)) with (fun k => f O * shift g k + multiply (shift f) g k).
  rewrite multiply_linear, IH. ring.
Qed.

Lemma multiply_distributes n : forall f g h,
  multiply (add f g) h n = multiply f h n + multiply g h n.
Proof.
  induction n as [|n IH]; intros f g h; cbn [multiply].
  - unfold add. ring.
  - change (shift (add f g)) with (add (shift f) (shift g)). rewrite IH. unfold add. ring.
Qed.

(* The series form a commutative ring. *)
Lemma series_ring : @ring_theory power_series zero one add multiply subtract negate eq.
Proof.
  split; intros; apply series_equal; intro n;
    auto using multiply_commutes, multiply_associates, multiply_distributes.
  all: try apply multiply_distributes.
  all: unfold add, subtract, negate, one; rewrite ?constant_multiply, ?zero_coefficient; ring.
Qed.
Add Ring series_ring : series_ring.

Lemma y_multiply f n : multiply y f n = match n with O => 0 | S m => f m end.
Proof.
  destruct n; cbn [multiply y]; [ring|].
  change (shift y) with (constant 1). rewrite constant_multiply. ring.
Qed.

Lemma constant_add a b : constant (a + b) = (#a + #b)%series.
Proof. apply series_equal. intros []; unfold add; cbn; ring. Qed.

Lemma constant_subtract a b : constant (a - b) = (#a - #b)%series.
Proof. apply series_equal. intros []; unfold subtract; cbn; ring. Qed.

Lemma constant_product a b : constant (a * b) = (#a * #b)%series.
Proof. apply series_equal. intro n. rewrite constant_multiply. destruct n; cbn; ring. Qed.

(* An identity of series, with the arithmetic inside constants spelled out. *)
Ltac series_ring := rewrite ?constant_add, ?constant_subtract; fold zero one; ring.

(** * No negative coefficient *)

Definition nonnegative f := forall n, 0 <= f n.

Lemma nonnegative_constant c : 0 <= c -> nonnegative (constant c).
Proof. intros H []; cbn; lra. Qed.

Lemma nonnegative_one : nonnegative 1%series.
Proof. apply nonnegative_constant. lra. Qed.

Lemma nonnegative_y : nonnegative y.
Proof. intros [|[]]; cbn; lra. Qed.

Lemma nonnegative_add f g : nonnegative f -> nonnegative g -> nonnegative (f + g)%series.
Proof. intros Hf Hg n. now apply Rplus_le_le_0_compat. Qed.

Lemma nonnegative_multiply f g : nonnegative f -> nonnegative g -> nonnegative (f * g)%series.
Proof.
  intros Hf Hg n. revert f Hf. induction n as [|n IH]; intros f Hf; cbn; [now apply Rmult_le_pos|].
  apply Rplus_le_le_0_compat; [now apply Rmult_le_pos|]. apply IH. intro. apply Hf.
Qed.

Create HintDb series.
#[export] Hint Resolve nonnegative_constant nonnegative_one nonnegative_y nonnegative_add
  nonnegative_multiply : series.

(* f / (1 - y g), by long division. *)
Fixpoint geometric f g (n : nat) : R :=
  match n with O => f O | S m => geometric (shift f + #(f O) * g)%series g m end.

(* The quotient r solves r = f + y r g. *)
Lemma geometric_equation f g : geometric f g = (f + y * (geometric f g * g))%series.
Proof.
  apply series_equal. intro n. revert f.
  induction n as [|n IH]; intro f; unfold add at 1; rewrite y_multiply; [cbn; ring|].
  cbn [geometric]. rewrite IH. unfold add at 1 2. rewrite y_multiply, constant_multiply.
  destruct n; cbn [multiply]; [unfold shift; cbn; ring|].
  change (shift (geometric f g)) with (geometric (shift f + #(f O) * g)%series g).
  unfold shift at 1. cbn [geometric]. ring.
Qed.

(* The long division only adds and multiplies. *)
Lemma nonnegative_geometric f g : nonnegative f -> nonnegative g -> nonnegative (geometric f g).
Proof.
  intros Hf Hg n. revert f Hf. induction n as [|n IH]; intros f Hf; [apply Hf|].
  apply IH, nonnegative_add; [intro; apply Hf|auto with series].
Qed.

(** * Quotients *)

Local Open Scope series_scope.

(* "f over g" is a series with no negative coefficient. *)
Definition over f g := exists q, nonnegative q /\ f = q * g.

Lemma over_self f : over f f.
Proof. exists 1. split; [auto with series|ring]. Qed.

Lemma over_zero f : over 0 f.
Proof. exists 0. split; [apply nonnegative_constant; lra|ring]. Qed.

(* "over" is transitive. *)
Lemma over_chain g f h : over f g -> over g h -> over f h.
Proof. intros (q & ? & ->) (r & ? & ->). exists (q * r). split; [auto with series|ring]. Qed.

Lemma over_add f g h : over f h -> over g h -> over (f + g) h.
Proof. intros (q & ? & ->) (r & ? & ->). exists (q + r). split; [auto with series|ring]. Qed.

Lemma over_scale f g h : nonnegative f -> over g h -> over (f * g) h.
Proof. intros ? (q & ? & ->). exists (f * q). split; [auto with series|ring]. Qed.

Lemma over_multiply f g f' g' : over f f' -> over g g' -> over (f * g) (f' * g').
Proof. intros (q & ? & ->) (r & ? & ->). exists (q * r). split; [auto with series|ring]. Qed.

#[export] Hint Resolve over_self over_zero over_add over_scale over_multiply : series.

(* The source of all positivity: here f / g = 1 / (1 + c - y h / f) is a geometric series. *)
Lemma over_geometric c h f g : 0 <= c -> over h f -> g = (1 + #c) * f - y * h -> over f g.
Proof.
  intros Hc (q & Hq & ->) ->. set (k := #(/ (1 + c))).
  assert (Hk : nonnegative k) by (apply nonnegative_constant, Rlt_le, Rinv_0_lt_compat; lra).
  assert (Inverse : k * (1 + #c) = 1).
  { unfold k, one. rewrite <- constant_add, <- constant_product. f_equal. field. lra. }
  pose proof (geometric_equation k (k * q)) as Equation.
  exists (geometric k (k * q)). split; [apply nonnegative_geometric; auto with series|].
  set (r := geometric k (k * q)) in *.
  assert (Scaled : r * (1 + #c) = k * (1 + #c) * (1 + y * r * q)).
  { rewrite Equation at 1. ring. }
  rewrite Inverse in Scaled.
  transitivity (r * (1 + #c) * f - y * r * q * f); [rewrite Scaled|]; ring.
Qed.

(* A factor that has an inverse cancels. *)
Lemma over_cancel h f g : over 1 h -> f * h = g * h -> f = g.
Proof.
  intros (q & _ & Inverse) Equal.
  transitivity (f * h * q); [|rewrite Equal].
  - transitivity (f * (q * h)); [rewrite <- Inverse|]; ring.
  - transitivity (g * (q * h)); [|rewrite <- Inverse]; ring.
Qed.
