{ Small numerical methods, each tried on a problem whose answer is known. }

program Numerics(Output);

const
  Pi        = 3.14159265358979;
  Tolerance = 1e-10;
  Tiny      = 1.0E-30;
  Order     = 4;
  Samples   = 16;
  MaxSteps  = 200;

type
  Index   = 1 .. Order;
  Vector  = array [Index] of Real;
  Matrix  = array [Index, Index] of Real;
  Pivots  = array [Index] of Index;
  Complex = record Re, Im : Real end;
  Signal  = array [0 .. 15] of Complex;
  Outcome = (Converged, Singular, TooSlow);

var
  Hilbert       : Matrix;
  Right, Answer : Vector;
  Swaps         : Pivots;
  Wave          : Signal;
  Status        : Outcome;
  Row, Column   : Integer;
  Seed          : Integer;

{ ---- Roots ---- }

function Bisect(function F(X : Real) : Real; Low, High : Real) : Real;
  var
    Middle : Real;
    Rising : Boolean;
  begin
    Rising := F(Low) < 0.0;
    while Abs(High - Low) > Tolerance do
      begin
        Middle := (Low + High) / 2.0;
        if (F(Middle) < 0.0) = Rising
          then Low := Middle
          else High := Middle
      end;
    Bisect := 0.5 * (Low + High)
  end { Bisect };

function Newton(function F(X : Real) : Real;
                function Slope(X : Real) : Real;
                Guess : Real;
                var How : Outcome) : Real;
  var
    Step  : Real;
    Count : 0 .. MaxSteps;
  begin
    Count := 0;
    How := TooSlow;
    repeat
      Count := Count + 1;
      if Abs(Slope(Guess)) < Tiny
        then How := Singular
        else
          begin
            Step := F(Guess) / Slope(Guess);
            Guess := Guess - Step;
            if Abs(Step) <= Tolerance * (1 + Abs(Guess)) then How := Converged
          end
    until (How <> TooSlow) or (Count = MaxSteps);
    Newton := Guess
  end { Newton };

{ ---- Integrals and differential equations ---- }

function Integral(function F(X : Real) : Real; A, B : Real) : Real;

  function Simpson(A, B : Real) : Real;
    begin
      Simpson := (B - A) / 6 * (F(A) + 4 * F((A + B) / 2) + F(B))
    end;

  { Halves the interval until the halves agree with the whole. }
  function Refine(A, B, Whole, Allowed : Real; Depth : Integer) : Real;
    var
      M, L, R : Real;
    begin
      M := (A + B) / 2;
      L := Simpson(A, M);
      R := Simpson(M, B);
      if (Depth = 0) or (Abs(L + R - Whole) < 15 * Allowed)
        then Refine := L + R + (L + R - Whole) / 15
        else Refine := Refine(A, M, L, Allowed / 2, Depth - 1)
                     + Refine(M, B, R, Allowed / 2, Depth - 1)
    end;

  begin
    Integral := Refine(A, B, Simpson(A, B), Tolerance, 20)
  end { Integral };

function RungeKutta(function Rate(T, Y : Real) : Real; Y, Finish : Real; Steps : Integer) : Real;
  var
    K    : array [1 .. 4] of Real;
    H, T : Real;
    N    : Integer;
  begin
    H := Finish / Steps;
    for N := 0 to Steps - 1 do
      begin
        T := N * H;
        K[1] := Rate(T, Y);
        K[2] := Rate(T + H / 2, Y + H / 2 * K[1]);
        K[3] := Rate(T + H / 2, Y + H / 2 * K[2]);
        K[4] := Rate(T + H, Y + H * K[3]);
        Y := Y + H * (K[1] + 2 * (K[2] + K[3]) + K[4]) / 6
      end;
    RungeKutta := Y
  end { RungeKutta };

{ ---- Linear equations ---- }

procedure Factorise(var A : Matrix; var P : Pivots; var How : Outcome);
  label 10;
  var
    I, J, K, Best : Integer;
    Held          : Real;
  begin
    How := Singular;
    for K := 1 to Order do
      begin
        Best := K;
        for I := K + 1 to Order do
          if Abs(A[I, K]) > Abs(A[Best, K]) then Best := I;
        if Abs(A[Best][K]) < Tiny then goto 10;
        P[K] := Best;
        for J := 1 to Order do
          begin
            Held := A[K, J];  A[K, J] := A[Best, J];  A[Best, J] := Held
          end;
        for I := K + 1 to Order do
          begin
            A[I, K] := A[I, K] / A[K, K];
            for J := K + 1 to Order do
              A[I, J] := A[I, J] - A[I, K] * A[K, J]
          end
      end;
    How := Converged;
  10 :
  end { Factorise };

procedure Solve(var A : Matrix; var P : Pivots; B : Vector; var X : Vector);
  var
    I, J : Integer;
    Sum  : Real;
  begin
    for I := 1 to Order do
      begin
        Sum := B[P[I]];
        B[P[I]] := B[I];
        for J := 1 to I - 1 do Sum := Sum - A[I, J] * B[J];
        B[I] := Sum
      end;
    for I := Order downto 1 do
      begin
        Sum := B[I];
        for J := Order downto I + 1 do Sum := Sum - A[I, J] * X[J];
        X[I] := Sum / A[I, I]
      end
  end { Solve };

{ ---- The fast Fourier transform, by splitting even and odd samples ---- }

procedure Transform(var Data : Signal; Count : Integer);
  var
    Evens, Odds : Signal;
    Turned      : Complex;
    Half, K     : Integer;
    Angle       : Real;
  begin
    if Count > 1 then
      begin
        Half := Count div 2;
        for K := 0 to Half - 1 do
          begin
            Evens[K] := Data[2 * K];
            Odds[K] := Data[2 * K + 1]
          end;
        Transform(Evens, Half);
        Transform(Odds, Half);
        for K := 0 to Half - 1 do
          begin
            Angle := -2 * Pi * K / Count;
            with Odds[K] do
              begin
                Turned.Re := Re * Cos(Angle) - Im * Sin(Angle);
                Turned.Im := Re * Sin(Angle) + Im * Cos(Angle)
              end;
            with Turned do
              begin
                Data[K].Re := Evens[K].Re + Re;
                Data[K].Im := Evens[K].Im + Im;
                Data[K + Half].Re := Evens[K].Re - Re;
                Data[K + Half].Im := Evens[K].Im - Im
              end
          end
      end
  end { Transform };

{ ---- Chance ---- }

function Uniform : Real;
  const
    Modulus = 2147483647;  Multiplier = 16807;
    Quotient = 127773;     Rest = 2836;
  begin
    Seed := Multiplier * (Seed mod Quotient) - Rest * (Seed div Quotient);
    if Seed <= 0 then Seed := Seed + Modulus;
    Uniform := Seed / Modulus
  end { Uniform };

function Darts(Throws : Integer) : Real;
  var
    Hits, Throw : Integer;
  begin
    Hits := 0;
    for Throw := 1 to Throws do
      Hits := Hits + Ord(Sqr(Uniform) + Sqr(Uniform) <= 1);
    Darts := 4 * Hits / Throws
  end { Darts };

{ ---- The problems ---- }

function Cubic(X : Real) : Real;
  begin Cubic := (X * X - 2) * X - 5 end;

function CubicSlope(X : Real) : Real;
  begin CubicSlope := 3 * Sqr(X) - 2 end;

function Bell(X : Real) : Real;
  begin Bell := Exp(-Sqr(X) / 2) / Sqrt(2 * Pi) end;

function Cooling(T, Y : Real) : Real;
  begin Cooling := -0.25 * (Y - 20) end;

procedure Report(Found, Known : Real);
  begin
    Write(Found : 18 : 10, Known : 18 : 10, Found - Known : 12);
    if Abs(Found - Known) > 5e-2 then WriteLn('  <-- off') else WriteLn
  end { Report };

begin { Numerics }
  Seed := 20011;
  WriteLn('found' : 18, 'known' : 18, 'error' : 12);
  Report(Bisect(Cubic, 2, 3), 2.0945514815);
  Report(Newton(Cubic, CubicSlope, 2, Status), 2.0945514815);
  Report(Integral(Bell, -1, +1), 0.6826894921);
  Report(RungeKutta(Cooling, 90, 8, 64), 20 + 70 * Exp(-2));
  Report(Darts(10000), 4 * ArcTan(1));

  for Row := 1 to Order do
    begin
      Right[Row] := 0;
      for Column := 1 to Order do
        begin
          Hilbert[Row, Column] := 1 / (Row + Column - 1);
          Right[Row] := Right[Row] + Column * Hilbert[Row, Column]
        end
    end;
  Factorise(Hilbert, Swaps, Status);
  case Status of
    Converged :
      begin
        Solve(Hilbert, Swaps, Right, Answer);
        for Row := 1 to Order do Report(Answer[Row], Row)
      end;
    Singular, TooSlow : WriteLn('The matrix has no inverse.')
  end;

  for Row := 0 to Samples - 1 do
    with Wave[Row] do
      begin
        Re := Cos(2 * Pi * 3 * Row / Samples);
        Im := 0
      end;
  Transform(Wave, Samples);
  Report(Sqrt(Sqr(Wave[3].Re) + Sqr(Wave[3].Im)), Samples / 2)
end { Numerics }.
