(* The definitions of Statements.v, computed on rationals, so that Coq can confirm what the Python
   code returned.

   Plan. Coq cannot compute with reals. So each definition gets a twin on the rationals, and a lemma
   that the two agree. The tails follow the paths one by one. The mean and the variance solve their
   first-step equations, and a pendulum is checked against Definition 2.

   Key.
   reals x   a list of rationals, read as reals; Q2R reads one rational
   f_q       the twin of f on the rationals
   f_reals   f and its twin agree
   f_value   turns an equation about f into a check by computation; ties.py uses these *)

From Coq Require Import Bool List Permutation ZArith QArith Qreals Reals Lia Lra.
From Pendulum Require Import Statements.
From Pendulum Require Arrangement Basics Chain Variance.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope Q_scope.
Notation reals := (map Q2R).

(** * Numbers, vectors, sums and products *)

Lemma real_0 : 0%R = Q2R 0. Proof. unfold Q2R; simpl; lra. Qed.
Lemma real_1 : 1%R = Q2R 1. Proof. unfold Q2R; simpl; lra. Qed.
Lemma real_reduced a : Q2R (Qred a) = Q2R a. Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma same_value r a b : r = Q2R a -> Qeq_bool a b = true -> r = Q2R b.
Proof. intros -> H. now apply Qeq_eqR, Qeq_bool_eq. Qed.

Definition below_q (a b : Q) := if Qlt_le_dec a b then true else false.
Lemma below_reals a b : below (Q2R a) (Q2R b) = below_q a b.
Proof.
  unfold below, below_q. destruct Rlt_dec, Qlt_le_dec as [H | H]; trivial.
  - apply Qle_Rle in H. lra.
  - apply Qlt_Rlt in H. lra.
Qed.

Definition len_q (x : list Q) : Z := Z.of_nat (length x).
Lemma len_reals x : len (reals x) = len_q x.
Proof. unfold len, len_q. f_equal. induction x; cbn [map length]; congruence. Qed.

Definition entry_q (x : list Q) (i : Z) := if 1 <=? i then nth (Z.to_nat (i - 1)) x 0 else 0.
Lemma entry_reals x i : entry (reals x) i = Q2R (entry_q x i).
Proof. unfold entry, entry_q. rewrite real_0, map_nth. now destruct (1 <=? i). Qed.

Definition permute_q (s : Z -> Z) x := map (fun i => entry_q x (s i)) (range 1 (len_q x)).
Lemma permute_reals s x : permute s (reals x) = reals (permute_q s x).
Proof.
  unfold permute, permute_q. rewrite len_reals, map_map. apply map_ext. intros. apply entry_reals.
Qed.

Definition sum_q a b (g : Z -> Q) := fold_right (fun i s => Qred (g i + s)) 0 (range a b).
Lemma sum_reals a b f g : (forall i, f i = Q2R (g i)) -> sum a b f = Q2R (sum_q a b g).
Proof.
  intros H. unfold sum, sum_q. induction (range a b) as [| i r IH]; cbn [map fold_right].
  - apply real_0.
  - now rewrite real_reduced, Q2R_plus, H, IH.
Qed.

Definition product_q a b (g : Z -> Q) := fold_right (fun i s => g i * s) 1 (range a b).
Lemma product_reals a b f g : (forall i, f i = Q2R (g i)) -> product a b f = Q2R (product_q a b g).
Proof.
  intros H. unfold product, product_q. induction (range a b) as [| i r IH]; cbn [map fold_right].
  - apply real_1.
  - now rewrite Q2R_mult, H, IH.
Qed.

(** * J and σ_l *)

Definition J_q x m := sum_q 1 (len_q x - m + 1) (fun i => product_q i (i + m - 1) (entry_q x)).
Lemma J_reals x m : J (reals x) m = Q2R (J_q x m).
Proof.
  unfold J. rewrite len_reals. apply sum_reals. intros i. apply product_reals, entry_reals.
Qed.

Lemma J_value x m v : Qeq_bool (J_q x m) v = true -> J (reals x) m = Q2R v.
Proof. apply same_value, J_reals. Qed.

Definition improving_q (l : Z) (x : list Q) (i : Z) : Z :=
  if (below_q (entry_q x (l + 1 - i)) (entry_q x i) && (2 * i <=? l)) ||
     (below_q (entry_q x i) (entry_q x (l + 1 - i)) && (l <? 2 * i) && (i <=? l))
  then (l + 1 - i)%Z else i.
Lemma sigma_value l x y : permute_q (improving_q l x) x = y -> sigma l (reals x) = reals y.
Proof.
  intros <-. rewrite <- permute_reals. apply map_ext. intros i.
  unfold improving. now rewrite !entry_reals, !below_reals.
Qed.

(** * The pendulum: a rearrangement that meets Definition 2 *)

Lemma all_in_range (test : Z -> bool) a b :
  forallb test (range a b) = true -> forall i, (a <= i <= b)%Z -> test i = true.
Proof. intros H i Hi. now apply (proj1 (forallb_forall _ _) H), Basics.in_range. Qed.

Fixpoint insert (a : Q) (x : list Q) :=
  match x with b :: rest => if below_q b a then b :: insert a rest else a :: x | [] => [a] end.
Definition sorted := fold_right insert [].
Lemma sorted_rearranges x : Permutation x (sorted x).
Proof.
  induction x as [| a x IH]; simpl; trivial. rewrite IH at 1. clear IH.
  induction (sorted x) as [| b y IH]; simpl; trivial.
  destruct (below_q b a); trivial. now rewrite perm_swap, IH.
Qed.

Lemma sorted_alike x y : sorted x = sorted y -> Permutation (reals x) (reals y).
Proof.
  intros Hsame. apply Permutation_map.
  now rewrite (sorted_rearranges x), Hsame, <- sorted_rearranges.
Qed.

Definition is_pendulum_q (y : list Q) := let d := len_q y in
  forallb (fun i => Qle_bool (entry_q y i) (entry_q y (d + 1 - i))) (range 1 (d / 2)) &&
  forallb (fun i => Qle_bool (entry_q y (d + 1 - i)) (entry_q y (i + 1))) (range 1 ((d - 1) / 2)).
(* y is the pendulum of x if both sort to the same list and y meets Definition 2. *)
Lemma pend_value x y : sorted x = sorted y -> is_pendulum_q y = true -> pend (reals x) = reals y.
Proof.
  intros Hsame [Hleft Hright]%andb_prop. apply Arrangement.pend_unique; [now apply sorted_alike |].
  split; rewrite len_reals; intros i Hi; rewrite !entry_reals; apply Qle_Rle, Qle_bool_imp_le.
  - exact (all_in_range _ _ _ Hleft i Hi).
  - exact (all_in_range _ _ _ Hright i Hi).
Qed.

(** * The tails, path by path *)

Definition step_q (p : list Q) (i j : Z) : Q :=
  if (1 <=? i) && (i <=? len_q p) && (j =? i - 1) then entry_q p i
  else if (1 <=? i) && (i <=? len_q p) && (j =? i + 1) then 1 - entry_q p i
  else if ((i =? 0) && (j =? 1)) || ((i =? len_q p + 1) && (j =? i)) then 1
  else 0.
Lemma step_reals p i j : step (reals p) i j = Q2R (step_q p i j).
Proof.
  unfold step, step_q. rewrite len_reals, entry_reals, real_0, real_1, <- Q2R_minus.
  repeat match goal with |- (if ?test then _ else _) = _ => destruct test; trivial end.
Qed.

(* Impossible steps are not followed, so t steps cost 2^t and not (d + 2)^t. *)
Fixpoint tail_q (p : list Q) (t : nat) (k : Z) : Q :=
  if k =? len_q p + 1 then 0 else
  match t with
  | O => 1
  | S s => sum_q 0 (len_q p + 1) (fun j =>
      let chance := step_q p k j in if Qeq_bool chance 0 then 0 else chance * tail_q p s j)
  end.
Lemma tail_reals p t : forall k, tail (reals p) t k = Q2R (tail_q p t k).
Proof.
  induction t as [| t IH]; intros k; cbn [tail tail_q]; rewrite len_reals;
    destruct (k =? _); auto using real_0, real_1.
  apply sum_reals. intros j. rewrite step_reals, IH. destruct Qeq_bool eqn:Hzero.
  - rewrite (same_value _ _ _ eq_refl Hzero), <- real_0. lra.
  - now rewrite Q2R_mult.
Qed.

Lemma tail_value p t k v : Qeq_bool (tail_q p t k) v = true -> tail (reals p) t k = Q2R v.
Proof. apply same_value, tail_reals. Qed.

Lemma mass_value p s t k v : Qeq_bool (tail_q p s k - tail_q p t k) v = true ->
  (tail (reals p) s k - tail (reals p) t k)%R = Q2R v.
Proof. apply same_value. now rewrite Q2R_minus, !tail_reals. Qed.

(** * The mean and the variance, from their first-step equations *)

Definition probabilities_q := forallb (fun v => Qle_bool 0 v && below_q v 1).
Lemma probabilities_reals p : probabilities_q p = true -> probabilities_or_0 (reals p).
Proof.
  intros H. apply Forall_map, Forall_forall. intros v Hv.
  apply (proj1 (forallb_forall _ _) H), andb_prop in Hv as [Hlow Hhigh]. rewrite real_0, real_1.
  split; [now apply Qle_Rle, Qle_bool_imp_le |].
  unfold below_q in Hhigh. destruct Qlt_le_dec; [now apply Qlt_Rlt | discriminate].
Qed.

(* If a step from k costs "cost k": the mean cost from k to k + 1, and that from k to d + 1. *)
Fixpoint crossing_q (p : list Q) (cost : Z -> Q) (k : nat) : Q :=
  match k with
  | O => cost 0%Z
  | S j => let back := entry_q p (Z.of_nat k) in
           Qred ((cost (Z.of_nat k) + back * crossing_q p cost j) / (1 - back))
  end.
Definition total_q p cost (k : Z) := fold_right (fun j s => Qred (crossing_q p cost j + s)) 0
  (seq (Z.to_nat k) (Z.to_nat (len_q p + 1 - k))).

Section FirstStep.
  Variables (p : list Q) (cost : Z -> Q) (f : Z -> R).
  Hypothesis Hp : probabilities_or_0 (reals p).
  Hypothesis Hfirst : (f 0 = Q2R (cost 0) + f 1)%R.
  Hypothesis Hinner : forall k, (1 <= k <= len_q p)%Z ->
    (f k = Q2R (cost k) + entry (reals p) k * f (k - 1) + (1 - entry (reals p) k) * f (k + 1))%R.
  Hypothesis Hlast : f (len_q p + 1) = 0%R.

  (* A solution f of the first-step equations falls by the mean cost of each crossing. *)
  Lemma crossing_reals k : (Z.of_nat k <= len_q p)%Z ->
    (f (Z.of_nat k) - f (Z.of_nat k + 1))%R = Q2R (crossing_q p cost k).
  Proof.
    induction k as [| k IH]; intros Hk; [simpl; lra |].
    cbn [crossing_q]. set (i := Z.of_nat (S k)). pose proof (Chain.probability_at _ i Hp) as Hback.
    specialize (Hinner i ltac:(lia)).
    replace (Z.of_nat k + 1)%Z with i in IH by lia.
    replace (Z.of_nat k) with (i - 1)%Z in IH by lia.
    rewrite real_reduced, Q2R_div.
    - rewrite Q2R_plus, Q2R_mult, Q2R_minus, <- real_1, <- entry_reals, <- IH by lia.
      field_simplify_eq; lra.
    - intros Hzero%Qeq_eqR. rewrite Q2R_minus, <- real_1, <- real_0, <- entry_reals in Hzero. lra.
  Qed.

  (* So it is the sum of those costs. *)
  Lemma total_reals k : (0 <= k <= len_q p + 1)%Z -> f k = Q2R (total_q p cost k).
  Proof.
    unfold total_q. remember (Z.to_nat (len_q p + 1 - k)) as n eqn:Hn. revert k Hn.
    induction n as [| n IH]; intros k Hn Hk; cbn [seq fold_right].
    - rewrite <- real_0, <- Hlast. f_equal. lia.
    - replace (S (Z.to_nat k)) with (Z.to_nat (k + 1)) by lia.
      rewrite real_reduced, Q2R_plus, <- IH, <- crossing_reals, Z2Nat.id by lia. lra.
  Qed.
End FirstStep.

Definition mean_q p := total_q p (fun _ => 1).
(* For Eτ, each step costs 1. *)
Lemma mean_reals p : probabilities_or_0 (reals p) ->
  forall k, (0 <= k <= len_q p + 1)%Z -> mean_from (reals p) k = Q2R (mean_q p k).
Proof.
  intros Hp. destruct (Chain.first_step_equations_holds _ Hp) as (Hfirst & Hlast & Hinner).
  apply total_reals; now rewrite <- ?real_1, <- ?len_reals.
Qed.

Lemma mean_value p k v : probabilities_q p = true -> (0 <=? k) && (k <=? len_q p + 1) = true ->
  Qeq_bool (mean_q p k) v = true -> mean_from (reals p) k = Q2R v.
Proof.
  intros Hp%probabilities_reals [Hlow%Z.leb_le Hhigh%Z.leb_le]%andb_prop.
  now apply same_value, mean_reals.
Qed.

(* For Eτ², a step from k costs twice the mean from k, less 1. *)
Definition variance_q p :=
  total_q p (fun k => mean_q p k + mean_q p k - 1) 0 - mean_q p 0 * mean_q p 0.
Lemma variance_value p v : probabilities_q p = true -> Qeq_bool (variance_q p) v = true ->
  variance (reals p) = Q2R v.
Proof.
  intros Hp%probabilities_reals. apply same_value. assert (0 <= len_q p)%Z by apply Nat2Z.is_nonneg.
  pose proof (fun k => Variance.second_moment_step _ k Hp) as Hstep.
  unfold Chain.after_step in Hstep. rewrite len_reals in Hstep. unfold variance_q.
  rewrite Q2R_minus, Q2R_mult, <- mean_reals,
    <- (total_reals p _ (Variance.second_moment (reals p))); trivial; try lia.
  - unfold variance, mean, Variance.second_moment. ring.
  - rewrite Q2R_minus, Q2R_plus, <- real_1, <- mean_reals, (Hstep 0%Z) by (trivial; lia).
    change (entry (reals p) 0) with 0%R. simpl. ring.
  - intros k Hk. rewrite Q2R_minus, Q2R_plus, <- real_1, <- mean_reals, (Hstep k) by (trivial; lia).
    ring.
  - rewrite <- len_reals. now apply Variance.second_moment_escaped.
Qed.
