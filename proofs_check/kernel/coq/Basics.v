(* Vectors, sums, products and permutations: what the other proof files build on.

   Plan. Statements.v counts positions with integers from 1, as the paper does. This file turns that
   into rules for "entry", "len", "sum" and "product", so that later proofs seldom open a list. Most
   are proved by induction on the upper end of a range.

   Key.
   upper_ind a           induction on the upper end b of the range a..b
   compare_all           splits on each comparison of integers in the goal
   div_lia               linear integer arithmetic, with division by constants
   each_entry            checks a bound on each entry of a vector that is written out
   nonnegative_entries   every entry is at least 0
   In all files, f_first and f_last take one term off an end of f, f_split cuts f in two, f_ext
   changes it term by term, and f_rearranged says that the order of the entries does not matter. *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Tactics and general facts *)

(* lia, with division by constants. *)
Ltac div_lia := Z.div_mod_to_equations; lia.

Lemma below_spec a b : BoolSpec (a < b) (b <= a) (below a b).
Proof. unfold below. destruct (Rlt_dec a b); constructor; lra. Qed.

(* Decides the integer comparisons of the goal, innermost first, and drops impossible cases. *)
Ltac no_if t := lazymatch t with context [if _ then _ else _] => fail | _ => idtac end.
Ltac compare_one :=
  match goal with
  | |- context [?a <=? ?b] => no_if (a, b); destruct (Z.leb_spec a b)
  | |- context [?a <? ?b] => no_if (a, b); destruct (Z.ltb_spec a b)
  | |- context [?a =? ?b] => no_if (a, b); destruct (Z.eqb_spec a b)
  end; try (exfalso; lia); cbn [andb orb negb].
Ltac compare_all := repeat compare_one.

Lemma quotient_nonneg a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros Ha Hb. apply Rmult_le_pos; [exact Ha | now apply Rlt_le, Rinv_0_lt_compat]. Qed.

(* Induction on the upper end of a range that starts at a. *)
Lemma upper_ind (a : Z) (P : Z -> Prop) :
  (forall b, (b < a)%Z -> P b) -> (forall b, (a <= b)%Z -> P (b - 1)%Z -> P b) -> forall b, P b.
Proof.
  intros Hempty Hstep b. destruct (Z_lt_le_dec b a) as [H | H]; [auto |].
  pattern b. apply (Zlt_lower_bound_ind _ a); [| exact H].
  intros c IH Hc. apply Hstep; [exact Hc |].
  destruct (Z_lt_le_dec (c - 1) a); [auto | apply IH; lia].
Qed.

(** * Ranges *)

Lemma in_range a b i : In i (range a b) <-> (a <= i <= b)%Z.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (k & <- & H). apply in_seq in H. lia.
  - intros H. exists (Z.to_nat (i - a)). rewrite in_seq. lia.
Qed.

Lemma range_length a b : length (range a b) = Z.to_nat (b + 1 - a).
Proof.
  unfold range. generalize 0%nat.
  induction (Z.to_nat (b + 1 - a)); intros k; simpl; auto.
Qed.

Lemma range_empty a b : (b < a)%Z -> range a b = [].
Proof. intros H. apply length_zero_iff_nil. rewrite range_length. lia. Qed.

Lemma range_first a b : (a <= b)%Z -> range a b = a :: range (a + 1) b.
Proof.
  intros H. unfold range.
  replace (Z.to_nat (b + 1 - a)) with (S (Z.to_nat (b + 1 - (a + 1)))) by lia.
  cbn [seq map]. rewrite <- seq_shift, map_map. f_equal; [lia |]. apply map_ext. lia.
Qed.

Lemma range_last a b : (a <= b)%Z -> range a b = range a (b - 1) ++ [b].
Proof.
  intros H. unfold range.
  replace (Z.to_nat (b + 1 - a)) with (S (Z.to_nat (b - 1 + 1 - a))) by lia.
  rewrite seq_S, map_app. cbn [map]. do 2 f_equal. lia.
Qed.

Lemma range_one a : range a a = [a].
Proof. rewrite range_first, range_empty by lia. reflexivity. Qed.

Lemma range_split c a b : (a - 1 <= c <= b)%Z -> range a b = range a c ++ range (c + 1) b.
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind (c + 1)); intros H.
  - rewrite (range_empty (c + 1)), app_nil_r by lia. f_equal. lia.
  - rewrite (range_last a b), (range_last (c + 1) b), IH, app_assoc by lia. reflexivity.
Qed.

Lemma range_shift k a b : range (a + k) (b + k) = map (fun i => i + k)%Z (range a b).
Proof.
  unfold range. replace (b + k + 1 - (a + k))%Z with (b + 1 - a)%Z by lia.
  rewrite map_map. apply map_ext. lia.
Qed.

Lemma range_reflect c a b : map (fun i => c - i)%Z (range a b) = rev (range (c - b) (c - a)).
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a).
  - rewrite !range_empty by lia. reflexivity.
  - rewrite (range_last a b), (range_first (c - b)), map_app, IH by lia.
    cbn [map rev]. do 3 f_equal. lia.
Qed.

Lemma range_NoDup a b : NoDup (range a b).
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a).
  - rewrite range_empty by lia. constructor.
  - rewrite range_last by lia. apply (Permutation_NoDup (Permutation_cons_append _ _)).
    constructor; [rewrite in_range; lia | exact IH].
Qed.

Lemma map_range_ext (f g : Z -> R) a b :
  (forall i, (a <= i <= b)%Z -> f i = g i) -> map f (range a b) = map g (range a b).
Proof. intros H. apply map_ext_in. intros i Hi. apply H, in_range, Hi. Qed.

(** * Lengths and entries *)

Lemma len_nonneg x : (0 <= len x)%Z.
Proof. unfold len. lia. Qed.

Lemma len_nil : len [] = 0%Z.
Proof. reflexivity. Qed.

Lemma len_cons v x : len (v :: x) = (len x + 1)%Z.
Proof. unfold len. cbn [length]. lia. Qed.

Lemma len_app x y : len (x ++ y) = (len x + len y)%Z.
Proof. induction x; cbn [app]; rewrite ?len_cons, ?len_nil; lia. Qed.

Lemma len_map (f : R -> R) x : len (map f x) = len x.
Proof. induction x; cbn [map]; rewrite ?len_cons; lia. Qed.

Lemma len_repeat v n : len (repeat v n) = Z.of_nat n.
Proof. unfold len. now rewrite repeat_length. Qed.

Lemma len_Permutation x y : Permutation x y -> len x = len y.
Proof. intros H. unfold len. now rewrite (Permutation_length H). Qed.

Lemma len_rev x : len (rev x) = len x.
Proof. symmetry. apply len_Permutation, Permutation_rev. Qed.

Lemma len_tabulate (f : Z -> R) d : (0 <= d)%Z -> len (map f (range 1 d)) = d.
Proof.
  induction d as [d Hd | d Hd IH] using (upper_ind 1); intros H.
  - rewrite range_empty by lia. cbn. lia.
  - rewrite range_last, map_app, len_app, IH by lia. change (d - 1 + 1 = d)%Z. lia.
Qed.

Lemma entry_outside x i : (i < 1 \/ len x < i)%Z -> entry x i = 0.
Proof. unfold entry, len. intros H. compare_all; [apply nth_overflow; lia | reflexivity]. Qed.

Lemma entry_head v x : entry (v :: x) 1 = v.
Proof. reflexivity. Qed.

Lemma entry_cons v x i : (1 < i)%Z -> entry (v :: x) i = entry x (i - 1).
Proof.
  intros H. unfold entry. compare_all.
  now replace (Z.to_nat (i - 1)) with (S (Z.to_nat (i - 1 - 1))) by lia.
Qed.

Lemma entry_app_l x y i : (i <= len x)%Z -> entry (x ++ y) i = entry x i.
Proof. unfold entry, len. intros H. compare_all; [apply app_nth1; lia | reflexivity]. Qed.

Lemma entry_app_r x y i : (len x < i)%Z -> entry (x ++ y) i = entry y (i - len x).
Proof. unfold entry, len. intros H. compare_all. rewrite app_nth2 by lia. f_equal. lia. Qed.

Lemma entry_In x i : (1 <= i <= len x)%Z -> In (entry x i) x.
Proof. unfold entry, len. intros H. compare_all. apply nth_In. lia. Qed.

Lemma In_entry x v : In v x -> exists i, (1 <= i <= len x)%Z /\ entry x i = v.
Proof.
  intros H. destruct (In_nth x v 0 H) as (n & Hn & <-). exists (Z.of_nat n + 1)%Z.
  unfold entry, len. split; [lia |]. compare_all. f_equal. lia.
Qed.

Lemma entry_repeat v n i : (1 <= i <= Z.of_nat n)%Z -> entry (repeat v n) i = v.
Proof. intros H. apply (repeat_spec n), entry_In. now rewrite len_repeat. Qed.

Lemma entry_map (f : R -> R) x i : (1 <= i <= len x)%Z -> entry (map f x) i = f (entry x i).
Proof.
  intros H. pose proof (len_map f x). unfold entry, len in *. compare_all.
  rewrite (nth_indep _ 0 (f 0)) by lia. apply map_nth.
Qed.

Lemma entry_tabulate (f : Z -> R) d i : (1 <= i <= d)%Z -> entry (map f (range 1 d)) i = f i.
Proof.
  intros H. rewrite (range_split (i - 1)), (range_first (i - 1 + 1)), map_app by lia.
  rewrite entry_app_r; rewrite len_tabulate; try lia.
  replace (i - (i - 1))%Z with 1%Z by lia. cbn [map]. rewrite entry_head. f_equal. lia.
Qed.

(* Vectors of one length with the same entries are equal. *)
Lemma vector_ext x y :
  len x = len y -> (forall i, (1 <= i <= len x)%Z -> entry x i = entry y i) -> x = y.
Proof.
  unfold len. intros Hlen H. apply (nth_ext _ _ 0 0); [lia |]. intros n Hn.
  generalize (H (Z.of_nat n + 1)%Z ltac:(lia)). unfold entry. compare_all.
  now replace (Z.to_nat (Z.of_nat n + 1 - 1)) with n by lia.
Qed.

(* Listing the entries of x gives x. *)
Lemma tabulate_entry x : map (entry x) (range 1 (len x)) = x.
Proof.
  apply vector_ext; rewrite len_tabulate by apply len_nonneg; [reflexivity | apply entry_tabulate].
Qed.

(* "Forall" over a list is "for all positions". *)
Lemma Forall_entry (P : R -> Prop) x :
  Forall P x <-> forall i, (1 <= i <= len x)%Z -> P (entry x i).
Proof.
  rewrite Forall_forall. split.
  - intros H i Hi. apply H, entry_In, Hi.
  - intros H v Hv. destruct (In_entry x v Hv) as (i & Hi & <-). auto.
Qed.

(* The direction of Forall_entry that is used most, in a form that "apply" accepts. *)
Lemma Forall_at (P : R -> Prop) x i : Forall P x -> (1 <= i <= len x)%Z -> P (entry x i).
Proof. rewrite Forall_entry. auto. Qed.

(* What holds of 0 and of each entry holds at every position, in range or not. *)
Lemma Forall_everywhere (P : R -> Prop) x i : Forall P x -> P 0 -> P (entry x i).
Proof.
  intros H H0. assert (1 <= i <= len x \/ i < 1 \/ len x < i)%Z as [Hi | Hi] by lia.
  - now apply Forall_at.
  - now rewrite entry_outside.
Qed.

Lemma Forall_rearranged (P : R -> Prop) x y : Permutation x y -> Forall P x -> Forall P y.
Proof. intros H. now apply Permutation_Forall. Qed.

Lemma Forall_repeat (P : R -> Prop) v n : P v -> Forall P (repeat v n).
Proof. intros Hv. induction n; now constructor. Qed.

(* Proves "Forall P x" for a vector that is written out, if each case is linear arithmetic. *)
Ltac each_entry := repeat (apply Forall_cons; [lra |]); apply Forall_nil.

Definition nonnegative_entries := Forall (fun v => 0 <= v).

Lemma entry_nonneg x i : nonnegative_entries x -> 0 <= entry x i.
Proof. intros H. apply (Forall_everywhere _ x i H). lra. Qed.

(** * Sums *)

Lemma sum_empty a b f : (b < a)%Z -> sum a b f = 0.
Proof. intros H. unfold sum. now rewrite range_empty. Qed.

Lemma sum_first a b f : (a <= b)%Z -> sum a b f = f a + sum (a + 1) b f.
Proof. intros H. unfold sum. now rewrite range_first. Qed.

Lemma sum_one a f : sum a a f = f a.
Proof. rewrite sum_first, sum_empty by lia. ring. Qed.

Lemma sum_split c a b f : (a - 1 <= c <= b)%Z -> sum a b f = sum a c f + sum (c + 1) b f.
Proof.
  intros H. unfold sum. rewrite (range_split c a b H).
  induction (range a c) as [| i r IH]; cbn [app map fold_right]; rewrite ?IH; ring.
Qed.

Lemma sum_last a b f : (a <= b)%Z -> sum a b f = sum a (b - 1) f + f b.
Proof. intros H. rewrite (sum_split (b - 1)), Z.sub_add, sum_one by lia. reflexivity. Qed.

Lemma sum_ext a b f g : (forall i, (a <= i <= b)%Z -> f i = g i) -> sum a b f = sum a b g.
Proof. intros H. unfold sum. f_equal. now apply map_range_ext. Qed.

Lemma sum_shift k a b f : sum (a + k) (b + k) f = sum a b (fun i => f (i + k)%Z).
Proof. unfold sum. now rewrite range_shift, map_map. Qed.

(* The substitution of c - i for i. *)
Lemma sum_reflect c a b f : sum a b (fun i => f (c - i)%Z) = sum (c - b) (c - a) f.
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a).
  - now rewrite !sum_empty by lia.
  - rewrite (sum_last a), (sum_first (c - b)), IH, Rplus_comm by lia. do 2 f_equal. lia.
Qed.

Lemma sum_reverse a b f : sum a b f = sum a b (fun i => f (a + b - i)%Z).
Proof. rewrite sum_reflect. f_equal; lia. Qed.

Lemma sum_plus a b f g : sum a b (fun i => f i + g i) = sum a b f + sum a b g.
Proof. unfold sum. induction (range a b); cbn [map fold_right]; lra. Qed.

Lemma sum_minus a b f g : sum a b (fun i => f i - g i) = sum a b f - sum a b g.
Proof. unfold sum. induction (range a b); cbn [map fold_right]; lra. Qed.

Lemma sum_scale_l a b c f : sum a b (fun i => c * f i) = c * sum a b f.
Proof. unfold sum. induction (range a b); cbn [map fold_right]; lra. Qed.

Lemma sum_scale_r a b c f : sum a b (fun i => f i * c) = sum a b f * c.
Proof. unfold sum. induction (range a b); cbn [map fold_right]; lra. Qed.

Lemma sum_zero a b f : (forall i, (a <= i <= b)%Z -> f i = 0) -> sum a b f = 0.
Proof.
  intros H. rewrite (sum_ext a b f (fun i => 0 * f i)), sum_scale_l; [ring |].
  intros i Hi. rewrite H by exact Hi. ring.
Qed.

Lemma sum_const a b c : (a - 1 <= b)%Z -> sum a b (fun _ => c) = IZR (b + 1 - a) * c.
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a); intros H.
  - rewrite sum_empty by lia. replace (b + 1 - a)%Z with 0%Z by lia. ring.
  - rewrite sum_last, IH, Z.sub_add, !minus_IZR, plus_IZR by lia. ring.
Qed.

(* A sum in which every term but one is 0. *)
Lemma sum_only k a b f :
  (a <= k <= b)%Z -> (forall i, (a <= i <= b)%Z -> i <> k -> f i = 0) -> sum a b f = f k.
Proof.
  intros Hk H. rewrite (sum_split k), (sum_last a k) by lia.
  rewrite !sum_zero by (intros; apply H; lia). ring.
Qed.

Lemma sum_le a b f g : (forall i, (a <= i <= b)%Z -> f i <= g i) -> sum a b f <= sum a b g.
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a); intros H.
  - rewrite !sum_empty by lia. lra.
  - rewrite !(sum_last a b) by lia. apply Rplus_le_compat; [apply IH; intros |]; apply H; lia.
Qed.

(* One strict term makes the sums differ. *)
Lemma sum_lt k a b f g : (forall i, (a <= i <= b)%Z -> f i <= g i) ->
  (a <= k <= b)%Z -> f k < g k -> sum a b f < sum a b g.
Proof.
  intros H Hk Hlt. rewrite !(sum_split k a b), !(sum_last a k) by lia.
  apply Rplus_lt_le_compat; [apply Rplus_le_lt_compat; [| exact Hlt] |];
    apply sum_le; intros; apply H; lia.
Qed.

Lemma sum_nonneg a b f : (forall i, (a <= i <= b)%Z -> 0 <= f i) -> 0 <= sum a b f.
Proof. intros H. rewrite <- (sum_zero a b (fun _ => 0)) by auto. now apply sum_le. Qed.

Lemma sum_term_le k a b f :
  (forall i, (a <= i <= b)%Z -> 0 <= f i) -> (a <= k <= b)%Z -> f k <= sum a b f.
Proof.
  intros H Hk. rewrite (sum_split k), (sum_last a k) by lia.
  assert (0 <= sum a (k - 1) f /\ 0 <= sum (k + 1) b f); [| lra].
  split; apply sum_nonneg; intros; apply H; lia.
Qed.

(* The order of summation changes over the triangle a <= j <= i <= b. *)
Lemma sum_triangle a b (f : Z -> Z -> R) :
  sum a b (fun i => sum a i (f i)) = sum a b (fun j => sum j b (fun i => f i j)).
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a).
  - now rewrite !sum_empty.
  - rewrite (sum_last a b), IH, !(sum_last a b), sum_one, <- Rplus_assoc, <- sum_plus by lia.
    f_equal. apply sum_ext. intros j Hj. now rewrite (sum_last j b) by lia.
Qed.

(* The order of summation changes over a rectangle. *)
Lemma sum_exchange a b c d (f : Z -> Z -> R) :
  sum a b (fun i => sum c d (f i)) = sum c d (fun j => sum a b (fun i => f i j)).
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a).
  - rewrite sum_empty, sum_zero; auto using sum_empty.
  - rewrite sum_last, IH, <- sum_plus by lia. apply sum_ext. intros j _. now rewrite (sum_last a b).
Qed.

Lemma sum_entries x : sum 1 (len x) (entry x) = fold_right Rplus 0 x.
Proof. unfold sum. now rewrite tabulate_entry. Qed.

Lemma sum_rearranged x y : Permutation x y -> sum 1 (len x) (entry x) = sum 1 (len y) (entry y).
Proof. rewrite !sum_entries. induction 1; cbn [fold_right]; lra. Qed.

(** * Products *)

Lemma product_empty a b f : (b < a)%Z -> product a b f = 1.
Proof. intros H. unfold product. now rewrite range_empty. Qed.

Lemma product_first a b f : (a <= b)%Z -> product a b f = f a * product (a + 1) b f.
Proof. intros H. unfold product. now rewrite range_first. Qed.

Lemma product_one a f : product a a f = f a.
Proof. rewrite product_first, product_empty by lia. ring. Qed.

Lemma product_split c a b f :
  (a - 1 <= c <= b)%Z -> product a b f = product a c f * product (c + 1) b f.
Proof.
  intros H. unfold product. rewrite (range_split c a b H).
  induction (range a c) as [| i r IH]; cbn [app map fold_right]; rewrite ?IH; ring.
Qed.

Lemma product_last a b f : (a <= b)%Z -> product a b f = product a (b - 1) f * f b.
Proof. intros H. rewrite (product_split (b - 1)), Z.sub_add, product_one by lia. reflexivity. Qed.

Lemma product_ext a b f g :
  (forall i, (a <= i <= b)%Z -> f i = g i) -> product a b f = product a b g.
Proof. intros H. unfold product. f_equal. now apply map_range_ext. Qed.

Lemma product_shift k a b f : product (a + k) (b + k) f = product a b (fun i => f (i + k)%Z).
Proof. unfold product. now rewrite range_shift, map_map. Qed.

Lemma product_reflect c a b f : product a b (fun i => f (c - i)%Z) = product (c - b) (c - a) f.
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a).
  - now rewrite !product_empty by lia.
  - rewrite (product_last a), (product_first (c - b)), IH, Rmult_comm by lia. do 2 f_equal. lia.
Qed.

Lemma product_mult a b f g : product a b (fun i => f i * g i) = product a b f * product a b g.
Proof.
  unfold product. induction (range a b) as [| i r IH]; cbn [map fold_right]; rewrite ?IH; ring.
Qed.

(* A property of 1 and of each factor, which products keep, holds of the product. *)
Lemma product_closed (P : R -> Prop) a b f : P 1 -> (forall u v, P u -> P v -> P (u * v)) ->
  (forall i, (a <= i <= b)%Z -> P (f i)) -> P (product a b f).
Proof.
  intros H1 Hmult. induction b as [b Hb | b Hb IH] using (upper_ind a); intros H.
  - now rewrite product_empty.
  - rewrite product_last by lia. apply Hmult; [apply IH; intros |]; apply H; lia.
Qed.

Lemma product_nonneg a b f : (forall i, (a <= i <= b)%Z -> 0 <= f i) -> 0 <= product a b f.
Proof. apply (product_closed (Rle 0)); [lra | apply Rmult_le_pos]. Qed.

Lemma product_pos a b f : (forall i, (a <= i <= b)%Z -> 0 < f i) -> 0 < product a b f.
Proof. apply (product_closed (Rlt 0)); [lra | apply Rmult_lt_0_compat]. Qed.

Lemma product_le a b f g :
  (forall i, (a <= i <= b)%Z -> 0 <= f i <= g i) -> product a b f <= product a b g.
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a); intros H.
  - rewrite !product_empty by lia. lra.
  - rewrite !(product_last a b) by lia.
    apply Rmult_le_compat; [apply product_nonneg | | apply IH |]; intros; apply H; lia.
Qed.

(* One strict factor makes positive products differ. *)
Lemma product_lt k a b f g : (forall i, (a <= i <= b)%Z -> 0 < f i <= g i) ->
  (a <= k <= b)%Z -> f k < g k -> product a b f < product a b g.
Proof.
  intros H Hk Hlt. rewrite !(product_split k a b), !(product_last a k) by lia.
  assert (Hpart : forall c d, (a <= c)%Z -> (d <= b)%Z -> 0 < product c d f <= product c d g).
  { split; [apply product_pos | apply product_le]; intros i Hi; specialize (H i ltac:(lia)); lra. }
  destruct (Hpart a (k - 1)%Z), (Hpart (k + 1)%Z b), (H k); try lia.
  assert (0 < product a (k - 1) f * f k < product a (k - 1) g * g k) by (split; nra). nra.
Qed.

(** * Permutations of positions *)

Lemma len_permute s x : len (permute s x) = len x.
Proof. apply len_tabulate, len_nonneg. Qed.

Lemma entry_permute s x i : (1 <= i <= len x)%Z -> entry (permute s x) i = entry x (s i).
Proof. apply (entry_tabulate (fun i => entry x (s i))). Qed.

(* A map of 1..d into itself that has a left inverse rearranges the vector. *)
Lemma permute_Permutation (inverse s : Z -> Z) x :
  (forall i, 1 <= i <= len x -> 1 <= s i <= len x /\ inverse (s i) = i)%Z ->
  Permutation x (permute s x).
Proof.
  intros H. rewrite <- (tabulate_entry x) at 1. unfold permute. rewrite <- (map_map s (entry x)).
  apply Permutation_map, Permutation_sym, NoDup_Permutation_bis.
  - apply (NoDup_map_inv inverse). rewrite map_map, (map_ext_in _ (fun i => i)), map_id.
    + apply range_NoDup.
    + intros i Hi. apply H, in_range, Hi.
  - induction (range 1 (len x)); cbn [map length]; lia.
  - intros j Hj. apply in_map_iff in Hj as (i & <- & Hi). apply in_range, H, in_range, Hi.
Qed.

Lemma involution_Permutation (s : Z -> Z) x :
  (forall i, 1 <= i <= len x -> 1 <= s i <= len x /\ s (s i) = i)%Z -> Permutation x (permute s x).
Proof. apply permute_Permutation. Qed.

Lemma len_mirror x : len (mirror x) = len x.
Proof. apply len_permute. Qed.

(* True outside 1..d too, where both sides are 0. *)
Lemma entry_mirror x i : entry (mirror x) i = entry x (len x + 1 - i).
Proof.
  assert (1 <= i <= len x \/ i < 1 \/ len x < i)%Z as [Hi | Hi] by lia.
  - now apply (entry_permute (fun i => len x + 1 - i)%Z).
  - rewrite !entry_outside; rewrite ?len_mirror; auto; lia.
Qed.

(* The paper's mirror is the reversal of lists. *)
Lemma mirror_rev x : mirror x = rev x.
Proof.
  unfold mirror, permute. rewrite <- (map_map _ (entry x)), range_reflect, map_rev.
  f_equal. etransitivity; [| apply tabulate_entry]. do 2 f_equal; lia.
Qed.

Lemma mirror_mirror x : mirror (mirror x) = x.
Proof. rewrite !mirror_rev. apply rev_involutive. Qed.

Lemma mirror_Permutation x : Permutation x (mirror x).
Proof. rewrite mirror_rev. apply Permutation_rev. Qed.

Lemma mirror_map (f : R -> R) x : mirror (map f x) = map f (mirror x).
Proof. now rewrite !mirror_rev, map_rev. Qed.

Lemma same_or_mirror_sym x y : same_or_mirror x y -> same_or_mirror y x.
Proof. intros [-> | ->]; [left | right]; now rewrite ?mirror_mirror. Qed.

Lemma same_or_mirror_trans x y z : same_or_mirror x y -> same_or_mirror y z -> same_or_mirror x z.
Proof. unfold same_or_mirror. intros [-> | ->] [-> | ->]; rewrite ?mirror_mirror; auto. Qed.

Lemma same_or_mirror_Permutation x y : same_or_mirror x y -> Permutation y x.
Proof. intros [-> | ->]; [reflexivity | apply mirror_Permutation]. Qed.

Lemma len_sigma l x : len (sigma l x) = len x.
Proof. apply len_permute. Qed.

(* "autorewrite with len" computes lengths. *)
#[export] Hint Rewrite len_nil len_cons len_app len_map len_repeat len_rev : len.
#[export] Hint Rewrite len_mirror len_sigma len_permute : len.
