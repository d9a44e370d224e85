# While a function is traced, its intervals are tags, whose bounds are signalling NaNs. The library notices a use of
# such a bound by the processor's invalid-operation flag. But all the tasks of a thread share that flag, so another task
# could raise or clear it. Here the bounds of a tag are read through the library instead, and the flag is kept clear.

is_tag(x::Interval) = reinterpret(UInt64, getfield(x, :lo)) & (UInt64(0x7ffc) << 48) == UInt64(0x7ff4) << 48

function Base.getproperty(x::Interval, name::Symbol)
    bound = getfield(x, name)
    return !is_tag(x) ? bound : name == :lo ? LibAlias.alias_lo(x) : LibAlias.alias_hi(x)
end

function clear_flag_if_tag(x::Interval)
    is_tag(x) && ccall(:feclearexcept, Cint, (Cint,), Base.Rounding.JL_FE_INVALID)
    return x
end

# Every interval that is passed to the library goes through this.
Base.cconvert(::Type{Interval}, x::Interval) = clear_flag_if_tag(x)
